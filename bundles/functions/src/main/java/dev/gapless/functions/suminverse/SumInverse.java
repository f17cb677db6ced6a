package dev.gapless.functions.suminverse;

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

/** {@code Σ 1/x_i} on {@code x > 0}, whose conjugate is {@code −2 Σ √(−y_i)}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "sum_inverse",
    summary = "sum of 1/x[i], for x > 0",
    tags = "penalty")
public final class SumInverse implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.NONE) {

      @Override
      protected double valueAt(int i, double x) {
        return 1 / x;
      }

      /** Newton's method from below on {@code u − x − step/u²}, which is concave. */
      @Override
      protected double proxAt(int i, double step, double x) {
        double u =
            x >= 0
                ? Math.max(x, Math.cbrt(step))
                : Math.min(Math.cbrt(step / 2), Math.sqrt(step / (-2 * x)));
        for (int iteration = 0; iteration < 50; iteration++) {
          double push = step / (u * u);
          double change = (x + push - u) / (1 + 2 * push / u);
          u += change;
          if (!(change > 1e-9 * u)) {
            break;
          }
        }
        return u;
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return -2 * Math.sqrt(-y);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return gradientAt(i, proxAt(i, 1 / step, y / step));
      }

      @Override
      protected double gradientAt(int i, double x) {
        return -1 / (x * x);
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
