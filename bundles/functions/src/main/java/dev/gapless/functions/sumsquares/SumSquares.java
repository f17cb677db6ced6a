package dev.gapless.functions.sumsquares;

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

/** {@code ‖x‖₂²}, whose conjugate is {@code ‖y‖₂²/4}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "sum_squares", summary = "sum of x[i]^2", tags = "penalty")
public final class SumSquares implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.FINITE.smooth(2).stronglyConvex(2)) {
      @Override
      protected double valueAt(int i, double x) {
        return x * x;
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return x / (1 + 2 * step);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y * y / 4;
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return y / (1 + step / 2);
      }

      @Override
      protected double gradientAt(int i, double x) {
        return 2 * x;
      }
    };
  }
}
