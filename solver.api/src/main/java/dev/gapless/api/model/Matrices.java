package dev.gapless.api.model;

import dev.gapless.api.Context;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The few matrix operations that building a model takes. */
final class Matrices {
  /** From this share of stored entries on, a dense product is the faster one. */
  private static final double DENSE = 0.3;

  private Matrices() {}

  /**
   * The matrix whose row {@code i} picks the entry {@code sources[i]}, or is 0 for a negative one.
   */
  static Matrix selection(int[] sources, int columns) {
    int[] starts = new int[sources.length + 1];
    for (int i = 0; i < sources.length; i++) {
      starts[i + 1] = starts[i] + (sources[i] < 0 ? 0 : 1);
    }
    int[] indices = Arrays.stream(sources).filter(source -> source >= 0).toArray();
    double[] ones = new double[indices.length];
    Arrays.fill(ones, 1);
    return Matrix.sparse(sources.length, columns, starts, indices, ones);
  }

  static Matrix diagonal(double[] entries) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int i = 0; i < entries.length; i++) {
      builder.add(i, i, entries[i]);
    }
    return builder.build(entries.length, entries.length);
  }

  static Matrix scaled(Matrix matrix, double factor) {
    if (factor == 1) {
      return matrix;
    }
    Memory.require(16.0 * matrix.values().length, "a multiple of a " + matrix);
    double[] values = Arrays.stream(matrix.values()).map(value -> factor * value).toArray();
    if (!matrix.isSparse()) {
      return Matrix.dense(matrix.rows(), matrix.columns(), values);
    }
    int[] starts = IntStream.rangeClosed(0, matrix.rows()).map(matrix::start).toArray();
    return Matrix.sparse(matrix.rows(), matrix.columns(), starts, matrix.indices(), values);
  }

  /** {@code out = Ax}, where an entry of 0 ignores even an infinite number. */
  static void apply(Matrix matrix, double[] x, double[] out) {
    double[] values = matrix.values();
    for (int i = 0; i < matrix.rows(); i++) {
      double sum = 0;
      for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
        sum += values[k] == 0 ? 0 : values[k] * x[matrix.column(i, k)];
      }
      out[i] = sum;
    }
  }

  /** Adds a multiple of a matrix to a builder, from this row and column on. */
  static void add(double factor, Matrix matrix, int firstRow, int firstColumn, MatrixBuilder out) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
        if (matrix.values()[k] != 0) {
          out.add(firstRow + i, firstColumn + matrix.column(i, k), factor * matrix.values()[k]);
        }
      }
    }
  }

  static Matrix sum(double a, Matrix left, double b, Matrix right) {
    if (left.isSparse() && right.isSparse()) {
      MatrixBuilder builder = new MatrixBuilder();
      add(a, left, 0, 0, builder);
      add(b, right, 0, 0, builder);
      return compact(builder.build(left.rows(), left.columns()));
    }
    double[] sum = Form.array((double) left.rows() * left.columns());
    Kernels.SCALAR.add(a, left.toDense().values(), 0, sum, 0, sum.length);
    Kernels.SCALAR.add(b, right.toDense().values(), 0, sum, 0, sum.length);
    return Matrix.dense(left.rows(), left.columns(), sum);
  }

  /** The matrix in the form that suits the share of its entries that are stored. */
  static Matrix compact(Matrix matrix) {
    return matrix.values().length >= DENSE * matrix.rows() * matrix.columns()
        ? matrix.toDense()
        : matrix;
  }

  /** The multiplications that a product takes. */
  static double work(Matrix left, Matrix right) {
    if (!left.isSparse()) {
      return (double) left.rows() * right.values().length;
    }
    return Arrays.stream(left.indices())
        .mapToDouble(j -> right.start(j + 1) - right.start(j))
        .sum();
  }

  static Matrix product(Matrix left, Matrix right, Context context) {
    int columns = right.columns();
    boolean dense = !right.isSparse() && work(left, right) >= DENSE * left.rows() * columns;
    double[] sums = Form.array(dense ? (double) left.rows() * columns : columns);
    int[] touched = new int[dense ? 0 : columns];
    boolean[] seen = new boolean[touched.length];
    MatrixBuilder builder = new MatrixBuilder();
    for (int i = 0; i < left.rows(); i++) {
      if (i % 64 == 0) {
        context.checkStop();
      }
      int count = 0;
      for (int k = left.start(i), end = left.start(i + 1); k < end; k++) {
        int row = left.column(i, k);
        double factor = left.values()[k];
        if (dense) {
          Kernels.SCALAR.add(factor, right.values(), right.start(row), sums, i * columns, columns);
          continue;
        }
        for (int q = right.start(row), last = right.start(row + 1); q < last && factor != 0; q++) {
          int j = right.column(row, q);
          sums[j] += factor * right.values()[q];
          if (!seen[j]) {
            seen[j] = true;
            touched[count++] = j;
          }
        }
      }
      for (int t = 0; t < count; t++) {
        int j = touched[t];
        builder.add(i, j, sums[j]);
        sums[j] = 0;
        seen[j] = false;
      }
    }
    return dense
        ? Matrix.dense(left.rows(), columns, sums)
        : compact(builder.build(left.rows(), columns));
  }

  /** {@code I ⊗ A ⊗ I}: the matrix applied along the middle axis of an array of three. */
  static Matrix along(int before, Matrix matrix, int after) {
    if (before == 1 && after == 1) {
      return matrix;
    }
    Shape rows = Shape.of(before, matrix.rows(), after);
    Memory.require(
        40.0 * before * matrix.values().length * after + 32.0 * rows.size(),
        "a product with a " + matrix);
    MatrixBuilder builder = new MatrixBuilder();
    for (int b = 0; b < before; b++) {
      for (int i = 0; i < matrix.rows(); i++) {
        for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
          for (int a = 0; a < after; a++) {
            builder.add(
                (b * matrix.rows() + i) * after + a,
                (b * matrix.columns() + matrix.column(i, k)) * after + a,
                matrix.values()[k]);
          }
        }
      }
    }
    return builder.build(rows.size(), before * matrix.columns() * after);
  }
}
