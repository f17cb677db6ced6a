package dev.gapless.functions.maxeigenvalue;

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

/** The largest eigenvalue of a square matrix's symmetric part. Its conjugate is the spectraplex. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "max_eigenvalue",
    summary = "the largest eigenvalue of (X + X')/2",
    tags = "spectral")
public final class MaxEigenvalue implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofEigenvalues(values -> context.function("max", values), shape, context);
  }
}
