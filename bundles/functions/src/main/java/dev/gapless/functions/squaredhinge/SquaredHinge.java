package dev.gapless.functions.squaredhinge;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ max(0, 1 − x_i)²}, on the margins. Its conjugate is {@code Σ y_i + y_i²/4} on {@code y ≤
 * 0}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "squared_hinge",
    summary = "sum of max(0, 1 - x[i])^2",
    tags = "loss")
public final class SquaredHinge implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.FINITE.smooth(2)) {

      @Override
      protected double valueAt(int i, double x) {
        return x < 1 ? (1 - x) * (1 - x) : 0;
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return x < 1 ? (x + 2 * step) / (1 + 2 * step) : x;
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y + y * y / 4;
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return Math.min(0, (y - step) / (1 + step / 2));
      }

      @Override
      protected double gradientAt(int i, double x) {
        return Math.min(0, 2 * (x - 1));
      }

      @Override
      public double maxSlope(int i) {
        return 0;
      }
    };
  }
}
