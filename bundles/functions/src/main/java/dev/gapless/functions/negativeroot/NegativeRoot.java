package dev.gapless.functions.negativeroot;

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
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code −Σ x_i^p} on {@code x ≥ 0}, for {@code 0 < p < 1}: a utility with falling returns, as a
 * cost.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "negative_root",
    summary = "sum of -x[i]^power, for x >= 0",
    tags = "penalty")
public final class NegativeRoot implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("power", "the exponent; 0.5 is the square root")
            .where(p -> p > 0 && p < 1, "between 0 and 1")
            .orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double p = arguments.number("power");
    return new Elementwise(Traits.NONE) {
      @Override
      protected double valueAt(int i, double x) {
        return -Math.pow(x, p);
      }

      /** Newton's method from below on {@code u − x − step p u^(p−1)}, which is concave. */
      @Override
      protected double proxAt(int i, double step, double x) {
        double a = step * p;
        double u =
            x >= 0
                ? Math.max(x, Math.pow(a, 1 / (2 - p)))
                : Math.min(Math.pow(a / 2, 1 / (2 - p)), Math.pow(a / (-2 * x), 1 / (1 - p)));
        for (int iteration = 0; iteration < 100 && u > 0; iteration++) {
          double push = a * Math.pow(u, p - 1);
          double change = u * (x + push - u) / (u + (1 - p) * push);
          u += change;
          if (!(change > 1e-9 * u)) {
            break;
          }
        }
        return u;
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return (1 - p) * Math.pow(p / Math.abs(y), p / (1 - p));
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        double u = proxAt(i, 1 / step, y / step);
        return y <= 0 ? y - step * u : -p * Math.pow(u, p - 1);
      }

      @Override
      public double lower(int i) {
        return 0;
      }

      @Override
      public double maxSlope(int i) {
        return 0;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("power", 0.2)),
        new Sample(Shape.of(3), Map.of("power", 0.6)));
  }
}
