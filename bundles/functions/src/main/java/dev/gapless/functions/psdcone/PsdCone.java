package dev.gapless.functions.psdcone;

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

/**
 * The cone of symmetric positive semidefinite matrices. Its polar cone holds every matrix whose
 * symmetric part is negative semidefinite.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "psd_cone",
    summary = "the set of symmetric matrices with no negative eigenvalue",
    tags = "spectral")
public final class PsdCone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofEigenvalues(
        values -> context.function("nonnegative", values), shape, context);
  }
}
