package dev.gapless.functions.negativelogdet;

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

/** {@code −log det X}: the logarithmic barrier of the eigenvalues. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "negative_log_det",
    summary = "-log det(X), for symmetric X with positive eigenvalues",
    tags = "spectral")
public final class NegativeLogDet implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofEigenvalues(
        values -> context.function("log_barrier", values), shape, context);
  }
}
