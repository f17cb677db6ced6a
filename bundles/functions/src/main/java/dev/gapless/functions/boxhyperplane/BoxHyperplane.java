package dev.gapless.functions.boxhyperplane;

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
import dev.gapless.kit.prox.Parameters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * A box cut by a hyperplane, as in the dual of a support vector machine. The projection is {@code
 * clip(x − λa)}; a selection among the breakpoints finds {@code λ} in expected linear time (Kiwiel,
 * 2008).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "box_hyperplane",
    summary = "the set lower <= x <= upper with <normal, x> = value",
    tags = "set")
public final class BoxHyperplane implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("lower", "the least value of each entry").orElse(0),
        Parameter.array("upper", "the greatest value of each entry")
            .orElse(Double.POSITIVE_INFINITY),
        Parameters.finite("normal", "the coefficient of each entry").orElse(1),
        Parameter.number("value", "the right-hand side").orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    ConvexFunction box =
        context.function(
            new Call(
                "box",
                Map.of("lower", arguments.array("lower"), "upper", arguments.array("upper"))),
            shape);
    return new Knapsack(box, arguments.array("normal", shape.size()), arguments.number("value"));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(
            Shape.of(5),
            Map.of("lower", -1, "upper", 0.7, "normal", List.of(1, -1, 0, 2.5, 0.1), "value", 0.3)),
        new Sample(
            Shape.of(5),
            Map.of(
                "lower",
                List.of(0, Double.NEGATIVE_INFINITY, 1, Double.NEGATIVE_INFINITY, -1),
                "upper",
                List.of(Double.POSITIVE_INFINITY, 2, 1, Double.POSITIVE_INFINITY, 1),
                "normal",
                List.of(1, -3, 1, 0.7, 0))),
        new Sample(Shape.of(3), Map.of("upper", 1, "value", 3)));
  }
}
