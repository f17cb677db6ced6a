package dev.gapless.api.compute;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * The inner loops. The defaults are plain Java, and fix the order of every sum; a bundle may
 * outrank them with faster ones that give the same bits. Matrices are stored by rows, and a stride
 * is the distance from one row to the next.
 */
@ConsumerType
public interface Kernels {
  /** The plain loops. */
  Kernels SCALAR = new Kernels() {};

  /**
   * Has the JVM compile the faster kernels now, and returns when it has. They get there by
   * themselves once they have enough work; a benchmark or a server may not want to wait for that.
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
    double sum = (s0 + s1) + (s2 + s3);
    for (; i < length; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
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
    int r = 0;
    for (; r + 4 <= rows; r += 4) {
      addFourRows(scale, a, at + r * stride, stride, length, y, yAt + r, out);
    }
    for (; r < rows; r++) {
      add(scale * y[yAt + r], a, at + r * stride, out, 0, length);
    }
  }

  private static void addFourRows(
      double scale, double[] a, int at, int stride, int length, double[] y, int yAt, double[] out) {
    double f0 = scale * y[yAt];
    double f1 = scale * y[yAt + 1];
    double f2 = scale * y[yAt + 2];
    double f3 = scale * y[yAt + 3];
    for (int j = 0; j < length; j++) {
      int k = at + j;
      out[j] =
          out[j] + f0 * a[k] + f1 * a[k + stride] + f2 * a[k + 2 * stride] + f3 * a[k + 3 * stride];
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
    int fullRows = rows & ~3;
    int fullColumns = columns & ~1;
    for (int j = 0; j < fullColumns; j += 2) {
      for (int i = 0; i < fullRows; i += 4) {
        addTile(
            scale,
            depth,
            a,
            aAt + i,
            aStride,
            b,
            bAt + j,
            bStride,
            c,
            cAt + i * cStride + j,
            cStride);
      }
    }
    for (int i = 0; i < rows; i++) {
      for (int j = i < fullRows ? fullColumns : 0; j < columns; j++) {
        c[cAt + i * cStride + j] +=
            scale * columnDot(depth, a, aAt + i, aStride, b, bAt + j, bStride);
      }
    }
  }

  /** Four rows by two columns of {@code AᵀB}, summed in registers. */
  private static void addTile(
      double scale,
      int depth,
      double[] a,
      int aAt,
      int aStride,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int cStride) {
    double s00 = 0;
    double s01 = 0;
    double s10 = 0;
    double s11 = 0;
    double s20 = 0;
    double s21 = 0;
    double s30 = 0;
    double s31 = 0;
    for (int k = 0, p = aAt, q = bAt; k < depth; k++, p += aStride, q += bStride) {
      double b0 = b[q];
      double b1 = b[q + 1];
      s00 += a[p] * b0;
      s01 += a[p] * b1;
      s10 += a[p + 1] * b0;
      s11 += a[p + 1] * b1;
      s20 += a[p + 2] * b0;
      s21 += a[p + 2] * b1;
      s30 += a[p + 3] * b0;
      s31 += a[p + 3] * b1;
    }
    c[cAt] += scale * s00;
    c[cAt + 1] += scale * s01;
    c[cAt + cStride] += scale * s10;
    c[cAt + cStride + 1] += scale * s11;
    c[cAt + 2 * cStride] += scale * s20;
    c[cAt + 2 * cStride + 1] += scale * s21;
    c[cAt + 3 * cStride] += scale * s30;
    c[cAt + 3 * cStride + 1] += scale * s31;
  }

  private static double columnDot(
      int depth, double[] a, int aAt, int aStride, double[] b, int bAt, int bStride) {
    double sum = 0;
    for (int k = 0; k < depth; k++) {
      sum += a[aAt + k * aStride] * b[bAt + k * bStride];
    }
    return sum;
  }

  /**
   * The sum of the Euclidean norms of the columns of the {@code rows × length} matrix that begins
   * at {@code x[at]}.
   */
  default double sumColumnNorms(double[] x, int at, int rows, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = at;
    for (; i + 4 <= at + length; i += 4) {
      s0 += Math.sqrt(columnSquare(x, i, rows, length));
      s1 += Math.sqrt(columnSquare(x, i + 1, rows, length));
      s2 += Math.sqrt(columnSquare(x, i + 2, rows, length));
      s3 += Math.sqrt(columnSquare(x, i + 3, rows, length));
    }
    double sum = (s0 + s1) + (s2 + s3);
    for (; i < at + length; i++) {
      sum += Math.sqrt(columnSquare(x, i, rows, length));
    }
    return sum;
  }

  /** The largest Euclidean norm of a column, with the matrix as in {@link #sumColumnNorms}. */
  default double maxColumnNorm(double[] x, int at, int rows, int length) {
    double most = 0;
    for (int i = at; i < at + length; i++) {
      double square = columnSquare(x, i, rows, length);
      most = square <= most ? most : Math.max(most, square);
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
    if (rows == 2) {
      // The gradient of a picture; without the inner loop it runs faster.
      return x[at] * x[at] + x[at + stride] * x[at + stride];
    }
    double square = 0;
    for (int r = 0; r < rows; r++) {
      square += x[at + r * stride] * x[at + r * stride];
    }
    return square;
  }
}
