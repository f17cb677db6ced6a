package dev.gapless.simd;

import static dev.gapless.simd.Lanes.FOUR;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.NullMarked;

/** Loops over four rows of a matrix at once, so that each load of the other operand serves four. */
@NullMarked
final class MatrixLanes {
  /** The columns of {@link #addTile}. Vectors of eight lanes were measured to be slower. */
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
    int rest = columns % TILE;
    for (int j = 0; j < columns - rest; j += TILE) {
      for (int i = 0; i < rows; i += 4) {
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
    // The last tile overlaps the one before it, and only its new columns are kept.
    double[] last = new double[rest > 0 ? 4 * TILE : 0];
    for (int i = 0; rest > 0 && i < rows; i += 4) {
      Arrays.fill(last, -0.0);
      addTile(scale, depth, a, aAt + i, aStride, b, bAt + columns - TILE, bStride, last, 0, TILE);
      for (int r = 0; r < 4; r++) {
        for (int j = 1; j <= rest; j++) {
          c[cAt + (i + r) * cStride + columns - j] += last[(r + 1) * TILE - j];
        }
      }
    }
  }

  /** Four rows by {@link #TILE} columns of {@code AᵀB}, summed in registers. */
  static void addTile(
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
    DoubleVector factor = DoubleVector.broadcast(FOUR, scale);
    addTo(c, cAt, left0.mul(factor));
    addTo(c, cAt + 4, right0.mul(factor));
    addTo(c, cAt + cStride, left1.mul(factor));
    addTo(c, cAt + cStride + 4, right1.mul(factor));
    addTo(c, cAt + 2 * cStride, left2.mul(factor));
    addTo(c, cAt + 2 * cStride + 4, right2.mul(factor));
    addTo(c, cAt + 3 * cStride, left3.mul(factor));
    addTo(c, cAt + 3 * cStride + 4, right3.mul(factor));
  }

  private static void addTo(double[] c, int at, DoubleVector sums) {
    DoubleVector.fromArray(FOUR, c, at).add(sums).intoArray(c, at);
  }
}
