package dev.gapless.functions.hinge;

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

/** {@code Σ max(0, 1 − x_i)}: the loss of a support vector machine, on the margins. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "hinge", summary = "sum of max(0, 1 - x[i])", tags = "loss")
public final class Hinge implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.FINITE.lipschitz()) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.max(0, 1 - x);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return clip(1, x, x + step);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y;
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return clip(y - step, -1, 0);
      }

      @Override
      public double minSlope(int i) {
        return -1;
      }

      @Override
      public double maxSlope(int i) {
        return 0;
      }
    };
  }
}
