package dev.gapless.functions.nonnegativel1;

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

/** {@code Σ w_i x_i} on {@code x ≥ 0}: the penalty of the non-negative lasso. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "nonnegative_l1",
    summary = "sum of weights[i] x[i], for x >= 0",
    tags = "penalty")
public final class NonnegativeL1 implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.nonnegative("weights", "the weight of each entry").orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.tilted(
        context.function("nonnegative", shape), arguments.array("weights", shape.size()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3), Map.of("weights", List.of(2, 0, 0.3))));
  }
}
