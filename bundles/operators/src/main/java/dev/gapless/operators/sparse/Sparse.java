package dev.gapless.operators.sparse;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.api.operator.TiledOperator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** {@code Kx = Ax} for a matrix in compressed rows. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "sparse", summary = "A x for a sparse matrix A")
public final class Sparse implements OperatorFactory {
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
    return new Product(input, matrix.isSparse() ? matrix : compress(matrix));
  }

  private static Matrix compress(Matrix dense) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int i = 0; i < dense.rows(); i++) {
      for (int j = 0; j < dense.columns(); j++) {
        if (dense.get(i, j) != 0) {
          builder.add(i, j, dense.get(i, j));
        }
      }
    }
    return builder.build(dense.rows(), dense.columns());
  }

  @Override
  public List<Sample> samples() {
    return List.of(sample(1, 1), sample(5, 13), sample(301, 3));
  }

  private static Sample sample(int rows, int columns) {
    double[] values =
        new SplittableRandom(rows)
            .doubles((long) rows * columns, -1, 1)
            .map(v -> v < -0.3 ? 0 : v)
            .toArray();
    return new Sample(Shape.of(columns), Map.of("matrix", Matrix.dense(rows, columns, values)));
  }

  private static final class Product extends TiledOperator {
    private final Matrix matrix;
    private final Rows rows;

    /**
     * With long columns, the adjoint scatters from the rows that are still in cache. With short
     * ones the threads' partial sums would cost more than the product, so it reads a transposed
     * copy.
     */
    private final @Nullable Rows columns;

    Product(Shape input, Matrix matrix) {
      super(input, Shape.of(matrix.rows()));
      this.matrix = matrix;
      this.rows = new Rows(matrix);
      boolean shortColumns = matrix.values().length < 32L * matrix.columns();
      this.columns = shortColumns ? new Rows(matrix.transpose()) : null;
    }

    @Override
    public long work() {
      // An indexed entry takes about four times as long as a dense one.
      return 4L * matrix.values().length;
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      rows.gather(scale, x, out, from, to);
    }

    @Override
    public int columnStep() {
      return columns == null ? 0 : 1;
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      if (columns == null) {
        rows.scatter(scale, y, out, from, to);
      } else {
        columns.gather(scale, y, out, from, to);
      }
    }

    @Override
    public Optional<Matrix> matrix() {
      return Optional.of(matrix);
    }
  }

  private static final class Rows {
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    Rows(Matrix matrix) {
      starts = new int[matrix.rows() + 1];
      Arrays.setAll(starts, matrix::start);
      indices = matrix.indices();
      values = matrix.values();
    }

    void gather(double scale, double[] x, double[] out, int from, int to) {
      int k = starts[from];
      for (int i = from; i < to; i++) {
        int end = starts[i + 1];
        double sum = 0;
        while (k < end) {
          sum += values[k] * x[indices[k]];
          k++;
        }
        out[i] += scale * sum;
      }
    }

    void scatter(double scale, double[] y, double[] out, int from, int to) {
      for (int i = from; i < to; i++) {
        double factor = scale * y[i];
        for (int k = starts[i], end = starts[i + 1]; k < end; k++) {
          out[indices[k]] += factor * values[k];
        }
      }
    }
  }
}
