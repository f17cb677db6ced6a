package dev.gapless.functions.spectralball;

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
import dev.gapless.kit.spectral.Spectral;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The ball {@code max σ_k(X) ≤ r}. Its projection clips the singular values. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "spectral_ball",
    summary = "the set spectral_norm(X) <= radius",
    tags = "spectral")
public final class SpectralBall implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.RADIUS);
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofSingularValues(
        values -> context.function(new Call("linf_ball", arguments.asMap()), values),
        shape,
        context);
  }
}
