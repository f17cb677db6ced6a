package dev.gapless.functions.secondordercone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The cone {@code ‖z‖₂ ≤ t} of {@code x = (t, z)}, which is its own dual. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "second_order_cone",
    summary = "the set l2_norm(x[1:]) <= x[0]",
    tags = "cone")
public final class SecondOrderCone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Parameters.nonEmpty(shape);
    Kernels kernels = context.kernels();
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        projectOnHalf(1, x);
      }

      @Override
      protected void projectPolar(double[] y) {
        projectOnHalf(-1, y);
      }

      private void projectOnHalf(double sign, double[] x) {
        double height = sign * x[0];
        double norm = Math.sqrt(kernels.dot(x, 1, x, 1, x.length - 1));
        if (norm <= -height) {
          Arrays.fill(x, 0);
        } else if (norm > height) {
          double mean = (height + norm) / 2;
          Vectors.scale(mean / norm, x);
          x[0] = sign * mean;
        }
      }
    };
  }
}
