package dev.gapless.functions.halfspace;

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

/** The half-space {@code ⟨a, x⟩ ≤ b}: a slab with one side. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "half_space",
    summary = "the set <normal, x> <= upper",
    tags = "set")
public final class HalfSpace implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameters.finite("normal", "the coefficient of each entry").orElse(1),
        Parameter.number("upper", "the limit").orElse(0));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return context.function(new Call("slab", arguments.asMap()), shape);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3), Map.of("normal", List.of(1, -2, 0), "upper", -1.5)));
  }
}
