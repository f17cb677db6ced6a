package dev.gapless.functions.nuclearcone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.spectral.Spectral;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The cone {@code Σ σ_k(X) ≤ t} of {@code x = (t, X)}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "nuclear_cone",
    summary = "the set nuclear_norm(X) <= x[0], where x[1:] holds X row by row",
    tags = "spectral")
public final class NuclearCone implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.integer("rows", "the number of rows of X").positive());
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    int rows = arguments.integer("rows");
    int entries = Parameters.nonEmpty(shape) - 1;
    if (entries % rows != 0) {
      throw new InputException(
          "the " + entries + " entries after the first do not fill " + rows + " rows");
    }
    return Spectral.ofSingularValues(
        values -> context.function("l1_cone", values), 1, Shape.of(rows, entries / rows), context);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(2), Map.of("rows", 1)),
        new Sample(Shape.of(7), Map.of("rows", 2)),
        new Sample(Shape.of(13), Map.of("rows", 4)));
  }
}
