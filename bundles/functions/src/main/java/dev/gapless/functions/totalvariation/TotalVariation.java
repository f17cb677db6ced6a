package dev.gapless.functions.totalvariation;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.SupportFunction;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ |x_(i+1) − x_i|}. Its prox is Johnson's dynamic program (2013), which takes linear time
 * even in the worst case.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "total_variation",
    summary = "sum of |x[i+1] - x[i]|, for a vector",
    tags = "penalty")
public final class TotalVariation implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Chain(Parameters.sequence(shape));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(2), Map.of()),
        new Sample(Shape.of(15), Map.of()));
  }

  /**
   * The least cost of the first entries, as a function of the last of them, has a piecewise linear
   * derivative. Each difference clips it to {@code ±step}, and each entry adds a line; its knots
   * wait in a deque.
   */
  private static final class Chain extends SupportFunction {
    private final double[] knots;

    /** What the derivative's slope and offset gain at each knot. */
    private final double[] slopeGains;

    private final double[] offsetGains;
    private final double[] ceilings;
    private int first;
    private int end;

    Chain(int size) {
      super(-2, 2);
      knots = new double[2 * size];
      slopeGains = new double[2 * size];
      offsetGains = new double[2 * size];
      ceilings = new double[size];
    }

    @Override
    public double value(double[] x) {
      double sum = 0;
      for (int i = 1; i < x.length; i++) {
        sum += Math.abs(x[i] - x[i - 1]);
      }
      return sum;
    }

    @Override
    public void prox(double step, double[] x) {
      if (flattens(step, x)) {
        return;
      }
      int last = x.length - 1;
      first = x.length;
      end = x.length;
      for (int i = 0; i < last; i++) {
        double reach = i == 0 ? 0 : step;
        double entry = x[i];
        x[i] = clipBelow(-reach - entry, -step);
        ceilings[i] = clipAbove(reach - entry, step);
      }
      x[last] = clipBelow(-step - x[last], 0);
      for (int i = last - 1; i >= 0; i--) {
        x[i] = Math.min(Math.max(x[i + 1], x[i]), ceilings[i]);
      }
    }

    /** A step that leaves only the mean could be large enough to swamp the data's digits. */
    private static boolean flattens(double step, double[] x) {
      double mean = Vectors.sum(x) / x.length;
      double excess = 0;
      for (int i = 0; i < x.length - 1; i++) {
        excess += x[i] - mean;
        if (Math.abs(excess) > step) {
          return false;
        }
      }
      Arrays.fill(x, mean);
      return true;
    }

    /**
     * Clips the derivative from below, and returns where. Left of all knots it is {@code u +
     * outerOffset}.
     */
    private double clipBelow(double outerOffset, double level) {
      double slope = 1;
      double offset = outerOffset;
      for (; first < end && slope * knots[first] + offset < level; first++) {
        slope += slopeGains[first];
        offset += offsetGains[first];
      }
      return put(--first, (level - offset) / slope, slope, offset - level);
    }

    /** The same from above; the knot that was just put on the left stays. */
    private double clipAbove(double outerOffset, double level) {
      double slope = 1;
      double offset = outerOffset;
      for (; end - 1 > first && slope * knots[end - 1] + offset > level; end--) {
        slope -= slopeGains[end - 1];
        offset -= offsetGains[end - 1];
      }
      return put(end++, (level - offset) / slope, -slope, level - offset);
    }

    private double put(int at, double knot, double slopeGain, double offsetGain) {
      knots[at] = knot;
      slopeGains[at] = slopeGain;
      offsetGains[at] = offsetGain;
      return knot;
    }
  }
}
