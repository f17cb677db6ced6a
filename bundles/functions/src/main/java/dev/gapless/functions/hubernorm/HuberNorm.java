package dev.gapless.functions.hubernorm;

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
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** Huber's function of {@code ‖x‖₂}: the Moreau envelope of {@code δ‖x‖₂}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "huber_norm", summary = "huber(l2_norm(x))", tags = "loss")
public final class HuberNorm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("delta", "the norm at which the square turns into a line")
            .positive()
            .orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.envelope(
        Calculus.scaled(context.function("l2_norm", shape), arguments.number("delta")), 1);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()), new Sample(Shape.of(7), Map.of("delta", 2.5)));
  }
}
