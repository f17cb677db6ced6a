package dev.gapless.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.NullMarked;

/**
 * Loops over vectors. Sums run in four lanes on every processor, and nothing is fused into a
 * multiply-add, so that the bits are those of the plain loops.
 */
@NullMarked
final class Lanes {
  static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  private Lanes() {}

  /** The API's own reduction may add in any order. */
  static double total(DoubleVector sums) {
    return (sums.lane(0) + sums.lane(1)) + (sums.lane(2) + sums.lane(3));
  }

  static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    DoubleVector sums = DoubleVector.zero(FOUR);
    int i = 0;
    for (int end = length & ~3; i < end; i += 4) {
      sums =
          sums.add(
              DoubleVector.fromArray(FOUR, x, xAt + i)
                  .mul(DoubleVector.fromArray(FOUR, y, yAt + i)));
    }
    double sum = total(sums);
    for (; i < length; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  static void add(double a, double[] x, int xAt, double[] out, int outAt, int length) {
    DoubleVector factor = DoubleVector.broadcast(FOUR, a);
    int i = 0;
    for (int end = length & ~3; i < end; i += 4) {
      DoubleVector.fromArray(FOUR, x, xAt + i)
          .mul(factor)
          .add(DoubleVector.fromArray(FOUR, out, outAt + i))
          .intoArray(out, outAt + i);
    }
    for (; i < length; i++) {
      out[outAt + i] += a * x[xAt + i];
    }
  }

  static void addDifference(
      double a, double[] x, int plus, int minus, double[] out, int outAt, int length) {
    DoubleVector factor = DoubleVector.broadcast(FOUR, a);
    int i = 0;
    for (int end = length & ~3; i < end; i += 4) {
      DoubleVector.fromArray(FOUR, x, plus + i)
          .sub(DoubleVector.fromArray(FOUR, x, minus + i))
          .mul(factor)
          .add(DoubleVector.fromArray(FOUR, out, outAt + i))
          .intoArray(out, outAt + i);
    }
    for (; i < length; i++) {
      out[outAt + i] += a * (x[plus + i] - x[minus + i]);
    }
  }

  static double sumColumnNorms(double[] x, int at, int rows, int length) {
    DoubleVector sums = DoubleVector.zero(FOUR);
    int i = at;
    for (int end = at + (length & ~3); i < end; i += 4) {
      DoubleVector squares = DoubleVector.zero(FOUR);
      for (int r = 0; r < rows; r++) {
        DoubleVector entries = DoubleVector.fromArray(FOUR, x, i + r * length);
        squares = squares.add(entries.mul(entries));
      }
      sums = sums.add(squares.sqrt());
    }
    double sum = total(sums);
    for (; i < at + length; i++) {
      sum += norm(x, i, rows, length);
    }
    return sum;
  }

  static void clipColumnNorms(double radius, double[] x, int at, int rows, int length) {
    DoubleVector limit = DoubleVector.broadcast(FOUR, radius);
    int i = at;
    for (int end = at + (length & ~3); i < end; i += 4) {
      DoubleVector squares = DoubleVector.zero(FOUR);
      for (int r = 0; r < rows; r++) {
        DoubleVector entries = DoubleVector.fromArray(FOUR, x, i + r * length);
        squares = squares.add(entries.mul(entries));
      }
      DoubleVector factors = limit.div(squares.sqrt().max(limit));
      for (int r = 0; r < rows; r++) {
        DoubleVector.fromArray(FOUR, x, i + r * length).mul(factors).intoArray(x, i + r * length);
      }
    }
    for (; i < at + length; i++) {
      double factor = radius / Math.max(radius, norm(x, i, rows, length));
      for (int r = 0; r < rows; r++) {
        x[i + r * length] *= factor;
      }
    }
  }

  private static double norm(double[] x, int at, int rows, int stride) {
    double square = 0;
    for (int r = 0; r < rows; r++) {
      square += x[at + r * stride] * x[at + r * stride];
    }
    return Math.sqrt(square);
  }
}
