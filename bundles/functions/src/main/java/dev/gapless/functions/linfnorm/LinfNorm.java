package dev.gapless.functions.linfnorm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.SupportFunction;
import dev.gapless.kit.prox.Threshold;
import dev.gapless.kit.prox.Vectors;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code max |x_i|}. Its prox clips the largest entries, and its conjugate is the l1 ball. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "linf_norm", summary = "the largest |x[i]|", tags = "penalty")
public final class LinfNorm implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Threshold threshold = new Threshold(Parameters.nonEmpty(shape));
    return new SupportFunction(-1, 1) {

      @Override
      public double value(double[] x) {
        return Vectors.maxAbs(x);
      }

      @Override
      public void prox(double step, double[] x) {
        double level = Math.max(0, threshold.ofMagnitudes(x, 0, step, 0));
        for (int i = 0; i < x.length; i++) {
          x[i] = Math.min(Math.max(x[i], -level), level) + 0.0;
        }
      }

      @Override
      public double conjugate(double[] y) {
        return Vectors.sumAbs(y) <= 1 + SLACK ? 0 : Double.POSITIVE_INFINITY;
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        if (Vectors.sumAbs(y) > 1) {
          threshold.ofMagnitudes(y, 0, 1, 0);
          Vectors.scale(1 / threshold.shrink(y, 0), y);
        }
      }
    };
  }
}
