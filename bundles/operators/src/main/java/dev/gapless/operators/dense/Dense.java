package dev.gapless.operators.dense;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.api.operator.TiledOperator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Kx = Ax} for a matrix with all its entries stored. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "dense", summary = "A x for a dense matrix A")
public final class Dense implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of(Parameter.Type.MATRIX, "matrix", "the matrix A"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Matrix matrix = arguments.matrix("matrix");
    if (matrix.columns() != input.size()) {
      throw new InputException("a " + matrix + " cannot multiply the shape " + input);
    }
    return new Product(input, matrix.toDense(), context.kernels());
  }

  @Override
  public List<Sample> samples() {
    return List.of(sample(1, 1), sample(7, 1), sample(3, 5), sample(41, 19), sample(9, 67));
  }

  private static Sample sample(int rows, int columns) {
    double[] values = new SplittableRandom(rows).doubles((long) rows * columns, -1, 1).toArray();
    return new Sample(Shape.of(columns), Map.of("matrix", Matrix.dense(rows, columns, values)));
  }

  private static final class Product extends TiledOperator {
    private final Matrix matrix;
    private final double[] values;
    private final int columns;
    private final Kernels kernels;

    Product(Shape input, Matrix matrix, Kernels kernels) {
      super(input, Shape.of(matrix.rows()));
      this.matrix = matrix;
      this.values = matrix.values();
      this.columns = matrix.columns();
      this.kernels = kernels;
    }

    @Override
    public long work() {
      return values.length;
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      if (columns == 1) {
        kernels.add(scale * x[0], values, from, out, from, to - from);
      } else {
        kernels.addProduct(
            scale, values, from * columns, columns, to - from, columns, x, out, from);
      }
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      if (columns == 1) {
        out[0] += scale * kernels.dot(values, from, y, from, to - from);
      } else {
        kernels.addTransposed(
            scale, values, from * columns, columns, to - from, columns, y, from, out);
      }
    }

    @Override
    public Optional<Matrix> matrix() {
      return Optional.of(matrix);
    }
  }
}
