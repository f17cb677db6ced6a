package dev.gapless.functions.linear;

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

/** {@code ⟨c, x⟩}, whose conjugate is the indicator of the point {@code c}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "linear", summary = "sum of cost[i] x[i]", tags = "penalty")
public final class Linear implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.finite("cost", "the slope along each entry").orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.tilted(Calculus.zero(), arguments.array("cost", shape.size()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3), Map.of("cost", List.of(2, 0, -0.5))));
  }
}
