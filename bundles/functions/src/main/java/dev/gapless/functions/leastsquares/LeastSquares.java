package dev.gapless.functions.leastsquares;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import dev.gapless.kit.spectral.RowSpace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code ½‖Ax − b‖₂²}: a weighted sum of squares in the singular vectors of {@code A}, plus what no
 * {@code x} can fit.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "least_squares",
    summary = "sum_squares(matrix x - target)/2",
    tags = "loss")
public final class LeastSquares implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(Parameter.Type.MATRIX, "matrix", "it is factorised as a dense matrix"),
        Parameters.finite("target", "one number for each row").orElse(0));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Matrix matrix = Parameters.matrix(arguments, "matrix", shape);
    RowSpace space = RowSpace.of(matrix, context);
    double[] residual = arguments.array("target", matrix.rows());
    double[] solution = space.solve(residual);
    ConvexFunction squares =
        Calculus.weighted(
            context.function("sum_squares", space.output()),
            Arrays.stream(space.singularValues()).map(value -> value * value / 2).toArray());
    return Calculus.tilted(
        Calculus.composed(Calculus.shifted(squares, solution), space),
        new double[shape.size()],
        Vectors.dot(residual, residual) / 2);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("matrix", "[[2], [1]]", "target", List.of(1, 3))),
        new Sample(
            Shape.of(3), Map.of("matrix", "[[1, 2, 0], [0, 1, -1]]", "target", List.of(1, -2))),
        new Sample(
            Shape.of(2),
            Map.of("matrix", "[[1, 2], [2, 4], [-1, -2]]", "target", List.of(1, 0, 3))));
  }
}
