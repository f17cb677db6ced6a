package dev.gapless.functions.fantope;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.spectral.Spectral;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The convex hull of the projections of rank {@code k}, as in sparse principal components (Vu, Cho,
 * Lei and Rohe, 2013).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "fantope",
    summary = "the set of symmetric matrices with eigenvalues from 0 to 1 that add up to k",
    tags = "spectral")
public final class Fantope implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("k", "the rank of the projections").atLeast(0).orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Spectral.ofEigenvalues(
        values ->
            context.function(
                Call.of("capped_simplex").with("total", arguments.number("k")), values),
        shape,
        context);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1, 1), Map.of()), new Sample(Shape.of(5, 5), Map.of("k", 2)));
  }
}
