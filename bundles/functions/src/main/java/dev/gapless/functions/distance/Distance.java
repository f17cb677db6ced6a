package dev.gapless.functions.distance;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code min ‖x − u‖₂} over a set. Its conjugate is the set's support function on the unit ball.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "distance",
    summary = "the Euclidean distance from x to a set",
    tags = "loss")
public final class Distance implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of(Parameter.Type.CALL, "set", "the set, such as l2_ball(radius=2)"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    ConvexFunction set = Parameters.set(arguments.call("set"), shape, context);
    double[] nearest = new double[shape.size()];
    return new VectorFunction(set.traits().isCone() ? Traits.NORM : Traits.FINITE.lipschitz()) {

      @Override
      public double value(double[] x) {
        set.prox(1, Vectors.copy(x, nearest));
        return Vectors.distance(x, nearest);
      }

      @Override
      public void prox(double step, double[] x) {
        double distance = value(x);
        double left = distance > step ? 1 - step / distance : 0;
        for (int i = 0; i < x.length; i++) {
          x[i] = nearest[i] + left * (x[i] - nearest[i]);
        }
      }

      @Override
      public double conjugate(double[] y) {
        return Vectors.norm(y) <= 1 + SLACK ? set.conjugate(y) : Double.POSITIVE_INFINITY;
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        set.proxConjugate(step, y, 0, y.length);
        Vectors.scale(1 / Math.max(1, Vectors.norm(y)), y);
      }

      @Override
      public double minSlope(int i) {
        return Math.max(-1, set.minSlope(i));
      }

      @Override
      public double maxSlope(int i) {
        return Math.min(1, set.maxSlope(i));
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("set", "nonnegative")),
        new Sample(Shape.of(7), Map.of("set", "simplex")),
        new Sample(Shape.of(3), Map.of("set", "box(lower=0.5)")));
  }
}
