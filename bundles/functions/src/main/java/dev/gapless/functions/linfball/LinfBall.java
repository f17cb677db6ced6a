package dev.gapless.functions.linfball;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Parameters;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The cube {@code ‖x‖∞ ≤ r}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "linf_ball",
    summary = "the set linf_norm(x) <= radius",
    tags = "set")
public final class LinfBall implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.RADIUS);
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double radius = arguments.number("radius");
    return context.function(new Call("box", Map.of("lower", -radius, "upper", radius)), shape);
  }
}
