package dev.gapless.functions.affineset;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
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
 * The solutions of {@code Ax = b}: one point in the row space of {@code A}. Equations may repeat
 * each other.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "affine_set",
    summary = "the set matrix x = value",
    tags = "set")
public final class AffineSet implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(Parameter.Type.MATRIX, "matrix", "it is factorised as a dense matrix"),
        Parameters.finite("value", "one number for each row").orElse(0));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Matrix matrix = Parameters.matrix(arguments, "matrix", shape).toDense();
    double[] value = arguments.array("value", matrix.rows());
    double[] entries = matrix.values().clone();
    // An equation in small units must not pass for rounding.
    for (int row = 0; row < matrix.rows(); row++) {
      double size =
          Arrays.stream(entries, matrix.start(row), matrix.start(row + 1))
              .map(Math::abs)
              .max()
              .orElse(0);
      double scale = size > 0 ? size : Math.max(Math.abs(value[row]), Double.MIN_NORMAL);
      for (int k = matrix.start(row); k < matrix.start(row + 1); k++) {
        entries[k] /= scale;
      }
      value[row] /= scale;
    }
    RowSpace space = RowSpace.of(Matrix.dense(matrix.rows(), matrix.columns(), entries), context);
    double[] solution = space.solve(value);
    if (Vectors.norm(value)
        > ConvexFunction.SLACK * Vectors.maxAbs(space.singularValues()) * Vectors.norm(solution)) {
      throw new InputException("the equations contradict each other");
    }
    return Calculus.composed(
        context.function(Call.of("point").with("value", solution), space.output()), space);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("matrix", "[[2]]", "value", 3)),
        new Sample(
            Shape.of(3),
            Map.of("matrix", "[[1, 2, 0], [0, 1e-20, -1e-20]]", "value", List.of(1, -2e-20))),
        new Sample(Shape.of(3), Map.of("matrix", "[[1, 2, 1], [2, 4, 2], [0, 0, 0]]")));
  }
}
