package dev.gapless.functions.kullbackleibler;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.Parameters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ x_i − c_i + c_i log(c_i/x_i)} with {@code 0 log 0 = 0}: the negative log-likelihood of
 * Poisson counts {@code c} with the means {@code x}. Its conjugate is {@code −Σ c_i log(1 − y_i)}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "kullback_leibler",
    summary = "sum of x[i] - counts[i] + counts[i] log(counts[i]/x[i]), for x >= 0",
    tags = "loss")
public final class KullbackLeibler implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.nonnegative("counts", "the observed counts"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] counts = arguments.array("counts", shape.size());
    return new Elementwise(Traits.NONE) {

      @Override
      protected double valueAt(int i, double x) {
        double count = counts[i];
        if (count == 0) {
          return x;
        }
        double excess = (x - count) / count;
        return count * (excess - (excess > -0.5 ? Math.log1p(excess) : Math.log(x / count)));
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        double centre = x - step;
        double root = Math.sqrt(centre * centre + 4 * step * counts[i]);
        return centre >= 0 ? (centre + root) / 2 : 2 * step * counts[i] / (root - centre);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return counts[i] == 0 ? 0 : -counts[i] * Math.log1p(-y);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        if (counts[i] == 0) {
          return Math.min(y, 1);
        }
        double root = Math.sqrt((1 - y) * (1 - y) + 4 * step * counts[i]);
        double slope = y > -1 ? 2 * (y - step * counts[i]) / (1 + y + root) : (1 + y - root) / 2;
        // The conjugate is infinite at 1 itself.
        return Math.min(slope, 1 - 0x1p-51);
      }

      @Override
      protected double gradientAt(int i, double x) {
        return counts[i] == 0 ? 1 : 1 - counts[i] / x;
      }

      @Override
      public double lower(int i) {
        return 0;
      }

      @Override
      public double maxSlope(int i) {
        return 1;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("counts", 0)),
        new Sample(Shape.of(5), Map.of("counts", List.of(3, 0, 0.5, 120, 1))));
  }
}
