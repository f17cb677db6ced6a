package dev.gapless.functions.spectralnorm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.spectral.Spectral;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code max σ_k(X)}: the norm of the matrix as an operator. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "spectral_norm",
    summary = "the largest singular value",
    tags = "spectral")
public final class SpectralNorm implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofSingularValues(
        values -> context.function("linf_norm", values), shape, context);
  }
}
