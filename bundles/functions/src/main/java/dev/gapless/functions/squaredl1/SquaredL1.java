package dev.gapless.functions.squaredl1;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Threshold;
import dev.gapless.kit.prox.Vectors;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code ‖x‖₁²}, whose conjugate is {@code ‖y‖∞²/4}. Its prox shrinks by twice the step times the
 * result's own norm.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "squared_l1", summary = "l1_norm(x)^2", tags = "penalty")
public final class SquaredL1 implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Threshold threshold = new Threshold(shape.size());
    return new VectorFunction(Traits.FINITE) {

      @Override
      public double value(double[] x) {
        return Math.pow(Vectors.sumAbs(x), 2);
      }

      @Override
      public void prox(double step, double[] x) {
        threshold.ofMagnitudes(x, 0, 0, 1 / (2 * step));
        threshold.shrink(x, 0);
      }

      @Override
      public double conjugate(double[] y) {
        return Math.pow(Vectors.maxAbs(y), 2) / 4;
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        double level = threshold.ofMagnitudes(y, 0, 0, step / 2);
        for (int i = 0; i < y.length; i++) {
          y[i] = Math.min(Math.max(y[i], -level), level);
        }
      }
    };
  }
}
