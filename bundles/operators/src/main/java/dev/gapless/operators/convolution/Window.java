package dev.gapless.operators.convolution;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import dev.gapless.kit.array.Lattice;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/**
 * Where a kernel lies on an array. The array is thought of as padded, so that the result at {@code
 * i} is the sum over {@code j} of {@code tap(j)} times the padded array at {@code i + j}.
 */
@NullMarked
final class Window {
  final Shape input;
  final Shape output;
  final Lattice from;
  final Lattice to;
  final String border;

  private final Lattice kernel;
  private final double[] values;

  /** For each direction and padded position, the entry that it repeats, or −1 for a zero. */
  private final int[][] sources = new int[3][];

  Window(Shape input, Lattice lattice, Tensor given, String border) {
    this.input = input;
    this.from = lattice;
    this.border = border;
    if (given.shape().size() == 0 || given.shape().rank() > lattice.axes()) {
      throw new InputException(
          "a kernel of shape " + given.shape() + " does not fit the shape " + input);
    }
    kernel = Lattice.of(given.shape().rank() == 0 ? Shape.of(1) : given.shape(), false);
    values = given.values();
    int[] lengths = new int[3];
    for (int d = 0; d < 3; d++) {
      int direction = d;
      lengths[d] = lattice.length(d) - (border.equals("valid") ? kernel.length(d) - 1 : 0);
      if (lengths[d] < 1) {
        throw new InputException(
            "a kernel of shape " + given.shape() + " is larger than the shape " + input);
      }
      sources[d] = new int[lengths[d] + kernel.length(d) - 1];
      Arrays.setAll(sources[d], p -> source(p - lead(direction), lattice.length(direction)));
    }
    to = new Lattice(lattice.axes(), lengths[0], lengths[1], lattice.channels(), lengths[2]);
    int[] sizes = input.sizes();
    for (int axis = 0; axis < lattice.axes(); axis++) {
      sizes[axis == lattice.axes() - 1 ? sizes.length - 1 : axis] =
          lengths[3 - lattice.axes() + axis];
    }
    output = Shape.of(sizes);
  }

  private int source(int position, int length) {
    return switch (border) {
      case "periodic" -> Math.floorMod(position, length);
      case "reflect" ->
          Math.min(Math.floorMod(position, 2 * length), Math.floorMod(-1 - position, 2 * length));
      default -> position >= 0 && position < length ? position : -1;
    };
  }

  /** The padding before the array's first entry. */
  int lead(int direction) {
    return border.equals("valid") ? 0 : (kernel.length(direction) - 1) / 2;
  }

  /** The kernel's length. */
  int span(int direction) {
    return kernel.length(direction);
  }

  int[] sources(int direction) {
    return sources[direction];
  }

  double tap(int slice, int row, int column) {
    return values[values.length - 1 - (slice * kernel.rows() + row) * kernel.width() - column];
  }

  /** Whether the kernel has a middle entry, and is its own mirror image in every direction. */
  boolean isEven() {
    for (int d = 0; d < 3; d++) {
      for (int i = 0; i < values.length; i++) {
        int mirrored = i + (span(d) - 1 - 2 * kernel.position(i, d)) * kernel.stride(d);
        if (span(d) % 2 == 0 || values[i] != values[mirrored]) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The taps wrapped around one channel of a lattice, so that a cyclic convolution applies them.
   */
  double[] wrapped(Lattice cell) {
    double[] image = new double[cell.size()];
    for (int i = 0; i < values.length; i++) {
      int at = 0;
      for (int d = 0; d < 3; d++) {
        at += Math.floorMod(kernel.position(i, d) - span(d) + 1, cell.length(d)) * cell.stride(d);
      }
      image[at] += values[i];
    }
    return image;
  }

  /** The sum of the taps, or NaN if one is negative. */
  double plainSum() {
    return Arrays.stream(values).allMatch(tap -> tap >= 0)
        ? Arrays.stream(values).sum()
        : Double.NaN;
  }
}
