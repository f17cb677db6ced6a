package dev.gapless.functions.l1ball;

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

/**
 * The ball {@code ‖x‖₁ ≤ r}, which is the conjugate of {@code r‖y‖∞}. Its projection takes expected
 * linear time.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l1_ball",
    summary = "the set l1_norm(x) <= radius",
    tags = "set")
public final class L1Ball implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.RADIUS);
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.conjugate(
        Calculus.scaled(context.function("linf_norm", shape), arguments.number("radius")),
        shape.size());
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("radius", 2.5)),
        new Sample(Shape.of(3), Map.of("radius", 0)));
  }
}
