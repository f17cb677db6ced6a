package dev.gapless.kit.array;

import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.operator.TiledOperator;
import java.util.ArrayList;
import java.util.List;

/**
 * Finite differences on a lattice, from some components of each channel to others. The output has
 * the shape {@code [lines, channels × components, width]}, so that a norm along axis 1 is a norm at
 * each pixel.
 */
public class Stencil extends TiledOperator {
  /** What is done in one direction, with {@code D} the forward difference that is 0 at the end. */
  public enum Rule {
    /** Nothing. */
    SAME,
    /** {@code D}. */
    FORWARD,
    /** {@code −Dᵀ}. */
    BACKWARD,
    /** {@code −DᵀD}. */
    SECOND
  }

  /**
   * One summand: a component of the output gets a multiple of differences of one of the input.
   *
   * @param rules for each direction of {@link Lattice#length}
   */
  public record Part(int output, int input, double weight, List<Rule> rules) {
    /** A multiple of the component itself. */
    public static Part of(int output, int input, double weight) {
      return new Part(output, input, weight, List.of(Rule.SAME, Rule.SAME, Rule.SAME));
    }

    /** With another rule in one direction. */
    public Part with(int direction, Rule rule) {
      List<Rule> changed = new ArrayList<>(rules);
      changed.set(direction, rule);
      return new Part(output, input, weight, List.copyOf(changed));
    }

    private Part transposed() {
      Part part = new Part(input, output, weight, rules);
      for (int d = 0; d < 3; d++) {
        if (rules.get(d) == Rule.FORWARD || rules.get(d) == Rule.BACKWARD) {
          Rule other = rules.get(d) == Rule.FORWARD ? Rule.BACKWARD : Rule.FORWARD;
          part = new Part(input, output, -part.weight, part.rules).with(d, other);
        }
      }
      return part;
    }
  }

  private final Sweep forth;
  private final Sweep back;

  /** The sum of the parts, on an input that has this many components for each channel. */
  public Stencil(Shape input, Lattice lattice, int components, List<Part> parts, Kernels kernels) {
    super(input, Shape.of(lattice.lines(), lattice.channels() * outputs(parts), lattice.width()));
    forth = new Sweep(lattice, components, outputs(parts), parts, kernels);
    back =
        new Sweep(
            lattice,
            outputs(parts),
            components,
            parts.stream().map(Part::transposed).toList(),
            kernels);
  }

  private static int outputs(List<Part> parts) {
    return 1 + parts.stream().mapToInt(Part::output).max().orElse(0);
  }

  @Override
  public final int rowStep() {
    return forth.step();
  }

  @Override
  public final int columnStep() {
    return back.step();
  }

  @Override
  public final long work() {
    return forth.work();
  }

  @Override
  public final void addRows(double scale, double[] x, double[] out, int from, int to) {
    forth.add(scale, x, out, from, to);
  }

  @Override
  public final void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
    back.add(scale, y, out, from, to);
  }
}
