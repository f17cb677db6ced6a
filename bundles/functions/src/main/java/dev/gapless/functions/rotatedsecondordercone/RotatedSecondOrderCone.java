package dev.gapless.functions.rotatedsecondordercone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The cone {@code ‖z‖₂² ≤ 2uv} of {@code x = (u, v, z)}: the second-order cone, turned by 45
 * degrees in its first two entries.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "rotated_second_order_cone",
    summary = "the set sum_squares(x[2:]) <= 2 x[0] x[1] with x[0], x[1] >= 0",
    tags = "cone")
public final class RotatedSecondOrderCone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    if (shape.size() < 2) {
      throw new InputException("the argument needs at least 2 entries, but has " + shape.size());
    }
    ConvexFunction upright = context.function("second_order_cone", shape);
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        turn(x);
        upright.prox(1, x);
        turn(x);
      }

      @Override
      protected void projectPolar(double[] y) {
        turn(y);
        upright.proxConjugate(1, y, 0, y.length);
        turn(y);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(new Sample(Shape.of(2), Map.of()), new Sample(Shape.of(7), Map.of()));
  }

  /** Its own inverse. */
  private static void turn(double[] x) {
    double sum = x[0] + x[1];
    x[1] = Math.sqrt(0.5) * (x[0] - x[1]);
    x[0] = Math.sqrt(0.5) * sum;
  }
}
