package dev.gapless.functions.deadzone;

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

/** {@code Σ max(0, |x_i| − w)}: also Vapnik's ε-insensitive loss. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "dead_zone",
    summary = "sum of max(0, |x[i]| - width)",
    tags = "penalty")
public final class DeadZone implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("width", "how far from 0 an entry costs nothing").atLeast(0).orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double width = arguments.number("width");
    return new Elementwise(Traits.FINITE.lipschitz()) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.max(0, Math.abs(x) - width);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return clip(clip(x, -width, width), x - step, x + step);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return width * Math.abs(y);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return clip(y - clip(y, -step * width, step * width), -1, 1);
      }

      @Override
      public double minSlope(int i) {
        return -1;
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
        new Sample(Shape.of(1), Map.of()), new Sample(Shape.of(7), Map.of("width", 0.3)));
  }
}
