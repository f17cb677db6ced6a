package dev.gapless.functions.pinball;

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
 * {@code Σ max(q x_i, (q − 1) x_i)}: the loss of quantile regression (Koenker and Bassett, 1978).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "pinball",
    summary = "sum of max(quantile x[i], (quantile - 1) x[i])",
    tags = "loss")
public final class Pinball implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("quantile", "the slope on the positive side").between(0, 1).orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double quantile = arguments.number("quantile");
    return new Elementwise(Traits.NORM) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.max(quantile * x, (quantile - 1) * x);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return x - clip(x, step * (quantile - 1), step * quantile);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return 0;
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return clip(y, quantile - 1, quantile);
      }

      @Override
      public double minSlope(int i) {
        return quantile - 1;
      }

      @Override
      public double maxSlope(int i) {
        return quantile;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("quantile", 0.9)),
        new Sample(Shape.of(3), Map.of("quantile", 0)));
  }
}
