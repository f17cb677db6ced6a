package dev.gapless.api.operator;

import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The entries of derived operators. */
final class Matrices {
  /** A product may store this many entries, or a few times as many as its factors. */
  private static final double ENTRIES = 4e6;

  /** The multiplications that a product may cost. */
  private static final double WORK = 5e8;

  private Matrices() {}

  /** The entries of each operator, if all have them. */
  static Optional<List<Matrix>> of(List<Operator> operators) {
    List<Matrix> all = new ArrayList<>();
    for (Operator operator : operators) {
      Optional<Matrix> own = operator.matrix();
      if (own.isEmpty()) {
        return Optional.empty();
      }
      all.add(own.get());
    }
    return Optional.of(all);
  }

  static Matrix scaled(Matrix matrix, double factor) {
    double[] values = Arrays.stream(matrix.values()).map(value -> factor * value).toArray();
    if (!matrix.isSparse()) {
      return Matrix.dense(matrix.rows(), matrix.columns(), values);
    }
    int[] starts = IntStream.rangeClosed(0, matrix.rows()).map(matrix::start).toArray();
    return Matrix.sparse(matrix.rows(), matrix.columns(), starts, matrix.indices(), values);
  }

  /** The sum of the matrices, or with {@code stacked} each below the one before. */
  static Matrix overlay(List<Matrix> matrices, int rows, boolean stacked) {
    double stored = matrices.stream().mapToDouble(matrix -> matrix.values().length).sum();
    Target target = new Target(rows, matrices.get(0).columns(), stored);
    int top = 0;
    for (Matrix matrix : matrices) {
      for (int i = 0; i < matrix.rows(); i++) {
        for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
          target.add(top + i, matrix.column(i, k), matrix.values()[k]);
        }
      }
      top += stacked ? matrix.rows() : 0;
    }
    return target.build();
  }

  /** {@code left right}, unless that is too large or too costly. */
  static Optional<Matrix> product(Matrix left, Matrix right) {
    double work = 0;
    for (int i = 0; i < left.rows(); i++) {
      for (int k = left.start(i), end = left.start(i + 1); k < end; k++) {
        work += right.start(left.column(i, k) + 1) - right.start(left.column(i, k));
      }
    }
    double stored = Math.min(work, (double) left.rows() * right.columns());
    double given = (double) left.values().length + right.values().length;
    if (work > Math.max(WORK, 4 * given) || stored > Math.max(ENTRIES, 4 * given)) {
      return Optional.empty();
    }
    Target target = new Target(left.rows(), right.columns(), stored);
    for (int i = 0; i < left.rows(); i++) {
      for (int k = left.start(i), end = left.start(i + 1); k < end; k++) {
        int middle = left.column(i, k);
        for (int p = right.start(middle), last = right.start(middle + 1); p < last; p++) {
          target.add(i, right.column(middle, p), left.values()[k] * right.values()[p]);
        }
      }
    }
    return Optional.of(target.build());
  }

  /** A matrix under construction, which is dense if it is expected to be half full. */
  private static final class Target {
    private final int rows;
    private final int columns;
    private final MatrixBuilder sparse = new MatrixBuilder();
    private final double @Nullable [] dense;

    Target(int rows, int columns, double stored) {
      this.rows = rows;
      this.columns = columns;
      boolean full = 2 * stored >= (double) rows * columns;
      Memory.require(full ? 8.0 * rows * columns : 0, "a " + rows + " x " + columns + " matrix");
      dense = full ? new double[Shape.of(rows, columns).size()] : null;
    }

    void add(int row, int column, double value) {
      if (dense != null) {
        dense[row * columns + column] += value;
      } else if (value != 0) {
        sparse.add(row, column, value);
      }
    }

    Matrix build() {
      return dense != null ? Matrix.dense(rows, columns, dense) : sparse.build(rows, columns);
    }
  }
}
