package dev.gapless.functions.abspower;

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
 * {@code Σ |x_i|^p} for {@code p ≥ 1}. Its conjugate is a power too, so one equation serves both
 * proxes.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "abs_power", summary = "sum of |x[i]|^power", tags = "penalty")
public final class AbsPower implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("power", "the exponent").atLeast(1).orElse(1.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double power = arguments.number("power");
    if (power == 1 || power == 2) {
      return context.function(power == 1 ? "l1_norm" : "sum_squares", shape);
    }
    return new Elementwise(Traits.FINITE) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.pow(Math.abs(x), power);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return Math.copySign(solve(step * power, power - 1, Math.abs(x)), x);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return (power - 1) * Math.pow(Math.abs(y) / power, power / (power - 1));
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return Math.copySign(power * solve(step / power, 1 / (power - 1), Math.abs(y) / power), y);
      }

      @Override
      protected double gradientAt(int i, double x) {
        return Math.copySign(power * Math.pow(Math.abs(x), power - 1), x);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("power", 3)),
        new Sample(Shape.of(5), Map.of("power", 1.4)),
        new Sample(Shape.of(3), Map.of("power", 2)));
  }

  /**
   * Solves {@code u + c u^q = a} by Newton's method from above in {@code log u}, where the left
   * side is convex.
   */
  private static double solve(double c, double q, double a) {
    double u = Math.min(a, Math.pow(a / c, 1 / q));
    for (int iteration = 0; iteration < 100 && u > 0; iteration++) {
      double term = c * Math.pow(u, q);
      double change = (u + term - a) / (u + q * term);
      u *= Math.exp(-change);
      if (!(change * Math.max(1, q) > 1e-9)) {
        break;
      }
    }
    return u;
  }
}
