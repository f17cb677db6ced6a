package dev.gapless.functions.boxsupport;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Σ max(l_i x_i, u_i x_i)}: the worst case of a linear cost whose slopes lie in a box. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "box_support",
    summary = "sum of max(lower[i] x[i], upper[i] x[i])",
    tags = "penalty")
public final class BoxSupport implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("lower", "the slope on the negative side").orElse(-1),
        Parameter.array("upper", "the slope on the positive side").orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.conjugate(
        context.function(new Call("box", arguments.asMap()), shape), shape.size());
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3), Map.of("lower", List.of(0.5, -2, 1), "upper", List.of(2, 0, 1))),
        new Sample(
            Shape.of(3),
            Map.of(
                "lower",
                List.of(0.5, Double.NEGATIVE_INFINITY, 1),
                "upper",
                List.of(Double.POSITIVE_INFINITY, 0, 3))));
  }
}
