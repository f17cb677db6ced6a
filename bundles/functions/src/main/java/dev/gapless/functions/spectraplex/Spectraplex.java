package dev.gapless.functions.spectraplex;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.spectral.Spectral;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The density matrices: those whose eigenvalues lie in a simplex. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "spectraplex",
    summary = "the set of symmetric matrices with no negative eigenvalue and the given trace",
    tags = "spectral")
public final class Spectraplex implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("trace", "the sum of the eigenvalues").atLeast(0).orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofEigenvalues(
        values ->
            context.function(Call.of("simplex").with("total", arguments.number("trace")), values),
        shape,
        context);
  }
}
