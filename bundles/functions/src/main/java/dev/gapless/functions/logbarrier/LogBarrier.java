package dev.gapless.functions.logbarrier;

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

/** {@code −Σ log x_i}, whose conjugate is {@code −Σ (1 + log(−y_i))}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "log_barrier",
    summary = "sum of -log(x[i]), for x > 0",
    tags = "penalty")
public final class LogBarrier implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.NONE) {

      @Override
      protected double valueAt(int i, double x) {
        return -Math.log(x);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        double root = Math.sqrt(x * x + 4 * step);
        return x >= 0 ? (x + root) / 2 : 2 * step / (root - x);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return -1 - Math.log(-y);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return -proxAt(i, step, -y);
      }

      @Override
      protected double gradientAt(int i, double x) {
        return -1 / x;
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
}
