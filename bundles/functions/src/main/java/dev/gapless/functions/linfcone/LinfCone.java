package dev.gapless.functions.linfcone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The cone {@code ‖z‖∞ ≤ t} of {@code x = (t, z)}: the negative of the l1 cone's polar cone. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "linf_cone",
    summary = "the set linf_norm(x[1:]) <= x[0]",
    tags = "cone")
public final class LinfCone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    ConvexFunction dual = context.function("l1_cone", shape);
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        x[0] = 0 - x[0];
        dual.proxConjugate(1, x, 0, x.length);
        x[0] = 0 - x[0];
      }

      @Override
      protected void projectPolar(double[] y) {
        y[0] = 0 - y[0];
        dual.prox(1, y);
        y[0] = 0 - y[0];
      }
    };
  }
}
