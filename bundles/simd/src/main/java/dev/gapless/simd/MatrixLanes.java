package dev.gapless.simd;

import static dev.gapless.simd.Lanes.FOUR;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.NullMarked;

/** Loops over four rows of a matrix at once, so that each load of the other operand serves four. */
@NullMarked
final class MatrixLanes {
  /** The columns of {@link #tile}. Java 17 does not compile wider vectors beside those of four. */
  static final int TILE = 8;

  private MatrixLanes() {}

  static void addFourDots(
      double scale,
      double[] a,
      int at,
      int stride,
      int length,
      double[] x,
      double[] out,
      int outAt) {
    DoubleVector s0 = DoubleVector.zero(FOUR);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int j = 0;
    for (int end = length & ~3; j < end; j += 4) {
      DoubleVector entries = DoubleVector.fromArray(FOUR, x, j);
      s0 = s0.add(DoubleVector.fromArray(FOUR, a, at + j).mul(entries));
      s1 = s1.add(DoubleVector.fromArray(FOUR, a, at + stride + j).mul(entries));
      s2 = s2.add(DoubleVector.fromArray(FOUR, a, at + 2 * stride + j).mul(entries));
      s3 = s3.add(DoubleVector.fromArray(FOUR, a, at + 3 * stride + j).mul(entries));
    }
    double t0 = Lanes.total(s0);
    double t1 = Lanes.total(s1);
    double t2 = Lanes.total(s2);
    double t3 = Lanes.total(s3);
    for (; j < length; j++) {
      t0 += a[at + j] * x[j];
      t1 += a[at + stride + j] * x[j];
      t2 += a[at + 2 * stride + j] * x[j];
      t3 += a[at + 3 * stride + j] * x[j];
    }
    out[outAt] += scale * t0;
    out[outAt + 1] += scale * t1;
    out[outAt + 2] += scale * t2;
    out[outAt + 3] += scale * t3;
  }

  static void addFourRows(
      double scale, double[] a, int at, int stride, int length, double[] y, int yAt, double[] out) {
    double f0 = scale * y[yAt];
    double f1 = scale * y[yAt + 1];
    double f2 = scale * y[yAt + 2];
    double f3 = scale * y[yAt + 3];
    DoubleVector v0 = DoubleVector.broadcast(FOUR, f0);
    DoubleVector v1 = DoubleVector.broadcast(FOUR, f1);
    DoubleVector v2 = DoubleVector.broadcast(FOUR, f2);
    DoubleVector v3 = DoubleVector.broadcast(FOUR, f3);
    int j = 0;
    for (int end = length & ~3; j < end; j += 4) {
      DoubleVector.fromArray(FOUR, out, j)
          .add(DoubleVector.fromArray(FOUR, a, at + j).mul(v0))
          .add(DoubleVector.fromArray(FOUR, a, at + stride + j).mul(v1))
          .add(DoubleVector.fromArray(FOUR, a, at + 2 * stride + j).mul(v2))
          .add(DoubleVector.fromArray(FOUR, a, at + 3 * stride + j).mul(v3))
          .intoArray(out, j);
    }
    for (; j < length; j++) {
      int k = at + j;
      out[j] =
          out[j] + f0 * a[k] + f1 * a[k + stride] + f2 * a[k + 2 * stride] + f3 * a[k + 3 * stride];
    }
  }

  /** A multiple of four rows of {@code AᵀB}, which has at least {@link #TILE} columns. */
  static void addTiles(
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
    double[] sums = new double[4 * TILE];
    for (int j = 0; j < columns; j += TILE) {
      // The last tile may overlap the one before it, and then only its new columns are kept.
      int from = Math.min(j, columns - TILE);
      for (int i = 0; i < rows; i += 4) {
        tile(depth, a, aAt + i, aStride, b, bAt + from, bStride, sums);
        addTo(scale, sums, j - from, c, cAt + i * cStride + from, cStride);
      }
    }
  }

  private static void addTo(
      double scale, double[] sums, int first, double[] c, int at, int stride) {
    for (int j = first; j < TILE; j++) {
      c[at + j] += scale * sums[j];
      c[at + stride + j] += scale * sums[TILE + j];
      c[at + 2 * stride + j] += scale * sums[2 * TILE + j];
      c[at + 3 * stride + j] += scale * sums[3 * TILE + j];
    }
  }

  /**
   * Writes four rows by {@link #TILE} columns of {@code AᵀB}, summed in registers. With many more
   * vector operations than these, the compiler stops inlining, and puts the vectors on the heap.
   */
  static void tile(
      int depth, double[] a, int aAt, int aStride, double[] b, int bAt, int bStride, double[] out) {
    DoubleVector left0 = DoubleVector.zero(FOUR);
    DoubleVector left1 = left0;
    DoubleVector left2 = left0;
    DoubleVector left3 = left0;
    DoubleVector right0 = left0;
    DoubleVector right1 = left0;
    DoubleVector right2 = left0;
    DoubleVector right3 = left0;
    for (int k = 0, p = aAt, q = bAt; k < depth; k++, p += aStride, q += bStride) {
      DoubleVector left = DoubleVector.fromArray(FOUR, b, q);
      DoubleVector right = DoubleVector.fromArray(FOUR, b, q + 4);
      DoubleVector entry = DoubleVector.broadcast(FOUR, a[p]);
      left0 = left0.add(entry.mul(left));
      right0 = right0.add(entry.mul(right));
      entry = DoubleVector.broadcast(FOUR, a[p + 1]);
      left1 = left1.add(entry.mul(left));
      right1 = right1.add(entry.mul(right));
      entry = DoubleVector.broadcast(FOUR, a[p + 2]);
      left2 = left2.add(entry.mul(left));
      right2 = right2.add(entry.mul(right));
      entry = DoubleVector.broadcast(FOUR, a[p + 3]);
      left3 = left3.add(entry.mul(left));
      right3 = right3.add(entry.mul(right));
    }
    left0.intoArray(out, 0);
    right0.intoArray(out, 4);
    left1.intoArray(out, TILE);
    right1.intoArray(out, TILE + 4);
    left2.intoArray(out, 2 * TILE);
    right2.intoArray(out, 2 * TILE + 4);
    left3.intoArray(out, 3 * TILE);
    right3.intoArray(out, 3 * TILE + 4);
  }
}
