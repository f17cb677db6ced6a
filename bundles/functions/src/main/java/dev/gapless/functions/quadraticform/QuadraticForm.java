package dev.gapless.functions.quadraticform;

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
import dev.gapless.kit.spectral.RowSpace;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code xᵀPx} for a positive semidefinite {@code P}: a weighted sum of squares in its
 * eigenvectors.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "quadratic_form", summary = "x' matrix x", tags = "penalty")
public final class QuadraticForm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(
            Parameter.Type.MATRIX,
            "matrix",
            "positive semidefinite; it is factorised as a dense matrix"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    RowSpace space =
        RowSpace.ofSemidefinite(Parameters.matrix(arguments, "matrix", shape), context);
    return Calculus.composed(
        Calculus.weighted(context.function("sum_squares", space.output()), space.singularValues()),
        space);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("matrix", "[[2]]")),
        new Sample(Shape.of(3), Map.of("matrix", "[[2, 1, 0], [1, 3, -1], [0, -1, 1]]")),
        new Sample(Shape.of(3), Map.of("matrix", "[[1, 2, 1], [2, 4, 2], [1, 2, 1]]")),
        new Sample(Shape.of(1), Map.of("matrix", "[[0]]")));
  }
}
