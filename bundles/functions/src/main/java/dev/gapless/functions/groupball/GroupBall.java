package dev.gapless.functions.groupball;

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
import dev.gapless.kit.prox.Groups;
import dev.gapless.kit.prox.Parameters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** A Euclidean ball for each group: the conjugate of the l2,1 norm. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "group_ball",
    summary = "the set l2_norm(x[g]) <= radius weights[g] for every group g",
    tags = "set")
public final class GroupBall implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return Groups.parametersAnd(Parameters.RADIUS);
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.conjugate(
        Calculus.scaled(
            context.function(Groups.call("l21_norm", arguments), shape),
            arguments.number("radius")),
        shape.size());
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3, 2, 3), Map.of("axis", 1, "radius", 0.7)),
        new Sample(
            Shape.of(7),
            Map.of("groups", List.of(2, 1, 2, 5, 1, 1, 2), "weights", List.of(0.5, 0, 1))));
  }
}
