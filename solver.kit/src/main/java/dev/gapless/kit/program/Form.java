package dev.gapless.kit.program;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;

/**
 * Minimise {@code ½ xᵀQx + cᵀx + constant} with limits on {@code x} and {@code Ax}, without names.
 *
 * <p>Arrays of {@link #size} entries hold the variables' part and then the rows'. So do the limits,
 * and so does a <i>pair</i>: {@code x} followed by the multipliers {@code y}, with which the
 * reduced costs are {@code Qx + c + Aᵀy}.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Form(Matrix a, Matrix q, double[] cost, double constant, double[] lower, double[] upper) {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A linear program. */
  static Form linear(Matrix a, double[] cost, double[] lower, double[] upper) {
    return new Form(a, new MatrixBuilder().build(cost.length, cost.length), cost, 0, lower, upper);
  }

  int columns() {
    return cost.length;
  }

  int size() {
    return lower.length;
  }

  boolean isFixed(int k) {
    return lower[k] == upper[k];
  }

  double clip(int k, double value) {
    return Math.min(Math.max(value, lower[k]), upper[k]);
  }

  /** The reduced costs of a pair, followed by its rows' activities. */
  double[] image(double[] pair) {
    int n = columns();
    double[] image = Arrays.copyOf(cost, size());
    for (int j = 0; j < n; j++) {
      image[j] += dot(q, j, pair);
    }
    for (int i = 0; i < a.rows(); i++) {
      image[n + i] = dot(a, i, pair);
      for (int k = a.start(i), end = a.start(i + 1); k < end; k++) {
        image[a.column(i, k)] += a.values()[k] * pair[n + i];
      }
    }
    return image;
  }

  static double dot(Matrix matrix, int row, double[] x) {
    double[] values = matrix.values();
    double sum = 0;
    for (int k = matrix.start(row), end = matrix.start(row + 1); k < end; k++) {
      sum += values[k] * x[matrix.column(row, k)];
    }
    return sum;
  }

  /** Takes the entries of a matrix one by one. */
  interface Entries {
    void accept(int row, int column, double value);
  }

  static void forEach(Matrix matrix, Entries entries) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
        entries.accept(i, matrix.column(i, k), matrix.values()[k]);
      }
    }
  }

  static double[] join(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
