package dev.gapless.functions.nuclearnorm;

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

/** {@code Σ σ_k(X)}, the convex stand-in for the rank. Its prox shrinks the singular values. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "nuclear_norm",
    summary = "sum of the singular values",
    tags = "spectral")
public final class NuclearNorm implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofSingularValues(values -> context.function("l1_norm", values), shape, context);
  }
}
