package dev.gapless.functions.expectile;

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

/** The asymmetric squares of expectile regression (Newey and Powell, 1987). */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "expectile",
    summary = "sum of level x[i]^2 where x[i] > 0, and (1 - level) x[i]^2 elsewhere",
    tags = "loss")
public final class Expectile implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("level", "the weight of the positive side")
            .where(level -> level > 0 && level < 1, "above 0 and below 1")
            .orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double level = arguments.number("level");
    double most = Math.max(level, 1 - level);
    return new Elementwise(
        Traits.FINITE.smooth(2 * most).stronglyConvex(2 * Math.min(level, 1 - level))) {
      private double weight(double x) {
        return x > 0 ? level : 1 - level;
      }

      @Override
      protected double valueAt(int i, double x) {
        return weight(x) * x * x;
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return x / (1 + 2 * step * weight(x));
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y * y / (4 * weight(y));
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return y / (1 + step / (2 * weight(y)));
      }

      @Override
      protected double gradientAt(int i, double x) {
        return 2 * weight(x) * x;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()), new Sample(Shape.of(7), Map.of("level", 0.9)));
  }
}
