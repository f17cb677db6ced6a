package dev.gapless.functions.huber;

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

/** {@code Σ x_i²/2} within {@code ±δ}, continued by its tangents (Huber, 1964). */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "huber",
    summary = "sum of x[i]^2/2 where |x[i]| <= delta, and delta (|x[i]| - delta/2) beyond",
    tags = "loss")
public final class Huber implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("delta", "where the square turns into a line").positive().orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double delta = arguments.number("delta");
    return new Elementwise(Traits.FINITE.lipschitz().smooth(1)) {

      @Override
      protected double valueAt(int i, double x) {
        double slope = clip(x, -delta, delta);
        return slope * (x - slope / 2);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        double inside = x / (1 + step);
        return Math.abs(inside) <= delta ? inside : x - Math.copySign(step * delta, x);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y * y / 2;
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return clip(y / (1 + step), -delta, delta);
      }

      @Override
      protected double gradientAt(int i, double x) {
        return clip(x, -delta, delta);
      }

      @Override
      public double minSlope(int i) {
        return -delta;
      }

      @Override
      public double maxSlope(int i) {
        return delta;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()), new Sample(Shape.of(7), Map.of("delta", 0.3)));
  }
}
