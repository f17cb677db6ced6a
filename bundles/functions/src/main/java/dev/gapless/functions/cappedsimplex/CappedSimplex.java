package dev.gapless.functions.cappedsimplex;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The simplex with a limit on each entry, as in a portfolio with position limits. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "capped_simplex",
    summary = "the set 0 <= x <= cap with sum(x) = total",
    tags = "set")
public final class CappedSimplex implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("total", "the sum of the entries").atLeast(0).orElse(1),
        Parameter.array("cap", "the greatest value of each entry").atLeast(0).orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return context.function(
        new Call(
            "box_hyperplane",
            Map.of("upper", arguments.array("cap"), "value", arguments.number("total"))),
        shape);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("total", 2.5)),
        new Sample(Shape.of(3), Map.of("cap", List.of(0.1, 0.6, 0.5))));
  }
}
