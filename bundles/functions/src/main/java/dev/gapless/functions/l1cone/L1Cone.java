package dev.gapless.functions.l1cone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Threshold;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The cone {@code ‖z‖₁ ≤ t} of {@code x = (t, z)}. Its projection shrinks {@code z} by as much as
 * it raises {@code t}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l1_cone",
    summary = "the set l1_norm(x[1:]) <= x[0]",
    tags = "cone")
public final class L1Cone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Threshold threshold = new Threshold(Parameters.nonEmpty(shape) - 1);
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        if (threshold.ofMagnitudes(x, 1, x[0], 1) > 0) {
          x[0] = threshold.shrink(x, 1);
        }
      }

      @Override
      protected void projectPolar(double[] y) {
        double level = Math.max(0, threshold.ofMagnitudes(y, 1, y[0], 1));
        y[0] = 0 - level;
        for (int i = 1; i < y.length; i++) {
          y[i] = Math.min(Math.max(y[i], -level), level) + 0.0;
        }
      }
    };
  }
}
