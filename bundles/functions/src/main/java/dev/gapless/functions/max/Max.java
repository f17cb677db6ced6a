package dev.gapless.functions.max;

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

/** {@code max x_i}. Its prox lowers the largest entries, and its conjugate is the simplex. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "max", summary = "the largest x[i]", tags = "penalty")
public final class Max implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Threshold threshold = new Threshold(Parameters.nonEmpty(shape));
    double[] excess = new double[shape.size()];
    return new SupportFunction(0, 1) {

      @Override
      public double value(double[] x) {
        return Vectors.max(x);
      }

      @Override
      public void prox(double step, double[] x) {
        double level = threshold.cut(Vectors.copy(x, excess), null, step, 0);
        for (int i = 0; i < x.length; i++) {
          x[i] = Math.min(x[i], level);
        }
      }

      @Override
      public double conjugate(double[] y) {
        return Math.abs(Vectors.sum(y) - 1) <= SLACK && Vectors.sumAbs(y) <= 1 + SLACK
            ? 0
            : Double.POSITIVE_INFINITY;
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        threshold.cut(y, null, 1, 0);
        Vectors.scale(1 / Vectors.sum(y), y);
      }
    };
  }
}
