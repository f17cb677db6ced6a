package dev.gapless.functions.dualexponentialcone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.TripleCone;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The closure of {@code −u e^(v/u − 1) ≤ w} with {@code u < 0}: the negative of the exponential
 * cone's polar cone.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "dual_exponential_cone",
    summary = "the set -u exp(v/u - 1) <= w with u <= 0, for each triple (u, v, w)",
    tags = "cone")
public final class DualExponentialCone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    ConvexFunction primal = context.function("exponential_cone", shape);
    return new TripleCone(shape) {
      @Override
      protected void project(double[] x, int at, boolean polar) {
        negate(x, at);
        if (polar) {
          primal.prox(1, x, at, at + 3);
        } else {
          primal.proxConjugate(1, x, at, at + 3);
        }
        negate(x, at);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(new Sample(Shape.of(3), Map.of()), new Sample(Shape.of(9), Map.of()));
  }

  private static void negate(double[] x, int at) {
    for (int i = at; i < at + 3; i++) {
      x[i] = 0 - x[i];
    }
  }
}
