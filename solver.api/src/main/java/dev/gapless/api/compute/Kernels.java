package dev.gapless.api.compute;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The inner loops. The defaults are plain Java; a bundle may outrank them with faster ones, which
 * may round differently but must give the same bits on every call. Matrices are stored by rows, and
 * a stride is the distance from one row to the next.
 */
@ConsumerType
public interface Kernels {
  /** The plain loops. */
  Kernels SCALAR = new Kernels() {};

  /**
   * Has the JVM compile these kernels. Call it on a spare thread, as while a large file is read.
   */
  default void warmUp() {}

  /** {@code Σ x[xAt + i] y[yAt + i]} over {@code i < length}. */
  default double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      s0 += x[xAt + i] * y[yAt + i];
      s1 += x[xAt + i + 1] * y[yAt + i + 1];
      s2 += x[xAt + i + 2] * y[yAt + i + 2];
      s3 += x[xAt + i + 3] * y[yAt + i + 3];
    }
    for (; i < length; i++) {
      s0 += x[xAt + i] * y[yAt + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** {@code out[outAt + i] += a x[xAt + i]}; the two ranges are the same or do not overlap. */
  default void add(double a, double[] x, int xAt, double[] out, int outAt, int length) {
    for (int i = 0; i < length; i++) {
      out[outAt + i] += a * x[xAt + i];
    }
  }

  /** {@code out[outAt + i] += a (x[plus + i] − x[minus + i])}; {@code out} is not {@code x}. */
  default void addDifference(
      double a, double[] x, int plus, int minus, double[] out, int outAt, int length) {
    for (int i = 0; i < length; i++) {
      out[outAt + i] += a * (x[plus + i] - x[minus + i]);
    }
  }

  /**
   * {@code out[outAt + r] += scale ⟨row r, x⟩} for {@code rows} rows of {@code length} entries, of
   * which the first begins at {@code a[at]}.
   */
  default void addProduct(
      double scale,
      double[] a,
      int at,
      int stride,
      int rows,
      int length,
      double[] x,
      double[] out,
      int outAt) {
    for (int r = 0; r < rows; r++) {
      out[outAt + r] += scale * dot(a, at + r * stride, x, 0, length);
    }
  }

  /** {@code out += scale Σ y[yAt + r] (row r)}, with the rows as in {@link #addProduct}. */
  default void addTransposed(
      double scale,
      double[] a,
      int at,
      int stride,
      int rows,
      int length,
      double[] y,
      int yAt,
      double[] out) {
    for (int r = 0; r < rows; r++) {
      add(scale * y[yAt + r], a, at + r * stride, out, 0, length);
    }
  }

  /**
   * {@code C += scale AᵀB}, where {@code A} is {@code depth × rows}, {@code B} is {@code depth ×
   * columns}, and each matrix is given by its array, its first index and its stride.
   */
  default void addOuterProducts(
      double scale,
      int depth,
      int rows,
      int columns,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int cStride) {
    for (int i = 0; i < rows; i++) {
      int to = cAt + i * cStride;
      int k = 0;
      for (; k + 2 <= depth; k += 2) {
        double first = scale * a[aAt + k * aStride + i];
        double second = scale * a[aAt + (k + 1) * aStride + i];
        int from = bAt + k * bStride;
        for (int j = 0; j < columns; j++) {
          c[to + j] += first * b[from + j] + second * b[from + bStride + j];
        }
      }
      if (k < depth) {
        add(scale * a[aAt + k * aStride + i], b, bAt + k * bStride, c, to, columns);
      }
    }
  }

  /**
   * The sum of the Euclidean norms of the columns of the {@code rows × length} matrix that begins
   * at {@code x[at]}.
   */
  default double sumColumnNorms(double[] x, int at, int rows, int length) {
    double sum = 0;
    for (int i = at; i < at + length; i++) {
      sum += Math.sqrt(columnSquare(x, i, rows, length));
    }
    return sum;
  }

  /** The largest Euclidean norm of a column, with the matrix as in {@link #sumColumnNorms}. */
  default double maxColumnNorm(double[] x, int at, int rows, int length) {
    double most = 0;
    for (int i = at; i < at + length; i++) {
      most = Math.max(most, columnSquare(x, i, rows, length));
    }
    return Math.sqrt(most);
  }

  /** Projects each column on the ball of a positive radius; a column inside it keeps its bits. */
  default void clipColumnNorms(double radius, double[] x, int at, int rows, int length) {
    for (int i = at; i < at + length; i++) {
      double factor = radius / Math.max(radius, Math.sqrt(columnSquare(x, i, rows, length)));
      for (int r = 0; r < rows; r++) {
        x[i + r * length] *= factor;
      }
    }
  }

  private static double columnSquare(double[] x, int at, int rows, int stride) {
    double square = 0;
    for (int r = 0; r < rows; r++) {
      square += x[at + r * stride] * x[at + r * stride];
    }
    return square;
  }
}
