package dev.gapless.operators.wavelet;

import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.operator.Operator;
import dev.gapless.kit.array.Lattice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.NullMarked;

/** Mallat's algorithm. A split across rows or slices moves whole rows at a time. */
@NullMarked
final class Pyramid implements Operator {
  private static final int TASK_ENTRIES = 32_768;

  private final Shape shape;
  private final Lattice lattice;
  private final double[] low;
  private final double[] high;
  private final List<Split> splits = new ArrayList<>();
  private final double[] scratch;
  private final Context context;

  /** One direction of one level, which works on a corner of the array. */
  private record Split(Lattice corner, int direction) {}

  Pyramid(Shape shape, Lattice lattice, double[] filter, int levels, Context context) {
    this.shape = shape;
    this.lattice = lattice;
    this.context = context;
    low = filter;
    high = new double[filter.length];
    Arrays.setAll(high, j -> (j % 2 == 0 ? 1 : -1) * filter[filter.length - 1 - j]);
    scratch = new double[shape.size()];
    Lattice corner = lattice;
    for (int level = 0; level < levels; level++) {
      for (int d = 0; d < 3; d++) {
        if (corner.length(d) > 1) {
          splits.add(new Split(corner, d));
        }
      }
      corner =
          new Lattice(
              3,
              (corner.slices() + 1) / 2,
              (corner.rows() + 1) / 2,
              corner.channels(),
              (corner.width() + 1) / 2);
    }
  }

  @Override
  public Shape input() {
    return shape;
  }

  @Override
  public Shape output() {
    return shape;
  }

  @Override
  public void apply(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
    splits.forEach(split -> run(split, true, out));
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    System.arraycopy(y, 0, out, 0, y.length);
    for (int k = splits.size() - 1; k >= 0; k--) {
      run(splits.get(k), false, out);
    }
  }

  private void run(Split split, boolean forward, double[] x) {
    Lattice corner = split.corner;
    int width = corner.width();
    forRows(
        corner,
        at -> {
          Arrays.fill(scratch, at, at + width, 0);
          if (split.direction == 2) {
            along(x, at, width, forward);
          } else {
            across(x, at, split, forward);
          }
        });
    forRows(corner, at -> System.arraycopy(scratch, at, x, at, width));
  }

  private void forRows(Lattice corner, IntConsumer task) {
    int rows = corner.lines() * corner.channels();
    int perSlice = corner.rows() * corner.channels();
    int parts = Math.max(1, Math.min(64, corner.size() / TASK_ENTRIES));
    context
        .workers()
        .run(
            parts,
            part -> {
              for (long row = (long) rows * part / parts;
                  row < (long) rows * (part + 1) / parts;
                  row++) {
                task.accept(
                    (int) (row / perSlice * lattice.stride(0) + row % perSlice * lattice.width()));
              }
            });
  }

  private void along(double[] x, int at, int length, boolean forward) {
    int pairs = length / 2;
    int details = at + length - pairs;
    for (int j = 0; j < low.length; j++) {
      for (int k = 0, p = j % (2 * pairs);
          k < pairs;
          k++, p += p + 2 < 2 * pairs ? 2 : 2 - 2 * pairs) {
        if (forward) {
          scratch[at + k] += low[j] * x[at + p];
          scratch[details + k] += high[j] * x[at + p];
        } else {
          scratch[at + p] += low[j] * x[at + k] + high[j] * x[details + k];
        }
      }
    }
    if (length % 2 == 1) {
      scratch[at + (forward ? pairs : length - 1)] = x[at + (forward ? length - 1 : pairs)];
    }
  }

  private void across(double[] x, int at, Split split, boolean forward) {
    int length = split.corner.length(split.direction);
    int width = split.corner.width();
    int stride = lattice.stride(split.direction);
    int own = lattice.position(at, split.direction);
    int first = at - own * stride;
    int pairs = length / 2;
    int details = length - pairs;
    Kernels kernels = context.kernels();
    if (length % 2 == 1 && own == (forward ? pairs : length - 1)) {
      System.arraycopy(x, first + (forward ? length - 1 : pairs) * stride, scratch, at, width);
    } else if (forward) {
      for (int j = 0; j < low.length; j++) {
        int source = (2 * (own < pairs ? own : own - details) + j) % (2 * pairs);
        kernels.add(own < pairs ? low[j] : high[j], x, first + source * stride, scratch, at, width);
      }
    } else {
      for (int j = own % 2; j < low.length; j += 2) {
        int k = Math.floorMod((own - j) / 2, pairs);
        kernels.add(low[j], x, first + k * stride, scratch, at, width);
        kernels.add(high[j], x, first + (details + k) * stride, scratch, at, width);
      }
    }
  }

  @Override
  public double norm() {
    return 1;
  }

  @Override
  public double isometry() {
    return 1;
  }
}
