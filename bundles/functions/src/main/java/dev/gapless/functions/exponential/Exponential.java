package dev.gapless.functions.exponential;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.WrightOmega;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ e^(x_i)}, whose conjugate is {@code Σ y_i log y_i − y_i}. Its gradient is not Lipschitz.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "exponential", summary = "sum of exp(x[i])", tags = "loss")
public final class Exponential implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.FINITE.differentiable()) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.exp(x);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        double move = WrightOmega.of(x + Math.log(step));
        return move < 1 ? x - move : Math.log(move / step);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y == 0 ? 0 : y * (Math.log(y) - 1);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return step * WrightOmega.of(y / step - Math.log(step));
      }

      @Override
      protected double gradientAt(int i, double x) {
        return Math.exp(x);
      }

      @Override
      public double minSlope(int i) {
        return 0;
      }
    };
  }
}
