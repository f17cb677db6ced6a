package dev.gapless.functions.graph;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import dev.gapless.kit.prox.Vectors;
import dev.gapless.kit.spectral.RowSpace;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The graph {@code {(u, v) : v = Au}} of a matrix. In its singular vectors, the projection is on
 * one line for each singular value.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "graph",
    summary = "the set x[n:] = matrix x[:n], for a matrix of n columns",
    tags = "set")
public final class Graph implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(Parameter.Type.MATRIX, "matrix", "it is factorised as a dense matrix"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Matrix matrix = arguments.matrix("matrix");
    if (shape.size() != matrix.columns() + matrix.rows()) {
      throw new InputException(
          "the graph of a "
              + matrix
              + " has "
              + (matrix.columns() + matrix.rows())
              + " entries, but the argument has "
              + shape.size());
    }
    RowSpace inputs = RowSpace.of(matrix, context);
    RowSpace outputs = inputs.transposed();
    double[] gains = inputs.singularValues();
    double[] u = new double[matrix.columns()];
    double[] v = new double[matrix.rows()];
    double[] ofU = new double[gains.length];
    double[] ofV = new double[gains.length];
    Consumer<double[]> projection =
        x -> {
          System.arraycopy(x, 0, u, 0, u.length);
          System.arraycopy(x, u.length, v, 0, v.length);
          inputs.apply(u, ofU);
          outputs.apply(v, ofV);
          for (int i = 0; i < gains.length; i++) {
            double along = (ofU[i] + gains[i] * ofV[i]) / (1 + gains[i] * gains[i]);
            ofU[i] = along - ofU[i];
            ofV[i] = gains[i] * along;
          }
          inputs.adjoint(ofU, u);
          outputs.adjoint(ofV, v);
          Vectors.add(1, u, x);
          System.arraycopy(v, 0, x, u.length, v.length);
        };
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        refine(x, projection);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(2), Map.of("matrix", "[[-1]]")),
        new Sample(Shape.of(5), Map.of("matrix", "[[1, 2, 0], [0, 1, -1]]")),
        new Sample(Shape.of(5), Map.of("matrix", "[[1, 2], [2, 4], [-1, -2]]")));
  }
}
