package dev.gapless.functions.cubedl2;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Vectors;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code ‖x‖₂³}, as in cubic regularisation (Nesterov and Polyak, 2006). The length of its prox
 * solves a quadratic.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "cubed_l2", summary = "l2_norm(x)^3", tags = "penalty")
public final class CubedL2 implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new VectorFunction(Traits.FINITE) {

      @Override
      public double value(double[] x) {
        return Math.pow(Vectors.norm(x), 3);
      }

      @Override
      public void prox(double step, double[] x) {
        Vectors.scale(2 / (1 + Math.sqrt(1 + 12 * step * Vectors.norm(x))), x);
      }

      @Override
      public double conjugate(double[] y) {
        return 2 * Math.pow(Vectors.norm(y) / 3, 1.5);
      }

      @Override
      protected void gradient(double[] x) {
        Vectors.scale(3 * Vectors.norm(x), x);
      }
    };
  }
}
