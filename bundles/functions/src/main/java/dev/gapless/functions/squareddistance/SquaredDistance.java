package dev.gapless.functions.squareddistance;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Parameters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code min ‖x − u‖₂²} over a set: a Moreau envelope of its indicator. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "squared_distance",
    summary = "the squared Euclidean distance from x to a set",
    tags = "loss")
public final class SquaredDistance implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of(Parameter.Type.CALL, "set", "the set, such as l2_ball(radius=2)"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.envelope(Parameters.set(arguments.call("set"), shape, context), 0.5);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("set", "nonnegative")),
        new Sample(Shape.of(7), Map.of("set", "simplex")),
        new Sample(Shape.of(3), Map.of("set", "box(lower=0.5, upper=2)")));
  }
}
