package dev.gapless.functions.l2norm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code ‖x‖₂}. Its prox shortens {@code x}, and its conjugate is the unit ball. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l2_norm",
    summary = "square root of the sum of x[i]^2",
    tags = "penalty")
public final class L2Norm implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Kernels kernels = context.kernels();
    return new VectorFunction(Traits.NORM) {
      @Override
      public double value(double[] x) {
        return Math.sqrt(kernels.dot(x, 0, x, 0, x.length));
      }

      @Override
      public void prox(double step, double[] x) {
        double norm = value(x);
        scale(x, norm > step ? 1 - step / norm : 0);
      }

      @Override
      public double conjugate(double[] y) {
        return value(y) <= 1 + SLACK ? 0 : Double.POSITIVE_INFINITY;
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        scale(y, 1 / Math.max(1, value(y)));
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

  private static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }
}
