package dev.gapless.problems.hessianschatten;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import org.jspecify.annotations.NullMarked;

/**
 * The sum of the nuclear norms of one small matrix at each pixel, for colours and volumes.
 * Rotations make its columns orthogonal (Hestenes, 1958); a library's SVD would cost far more to
 * set up than that.
 */
@NullMarked
record TallNuclearNorms(int rows, int columns, int width) implements ConvexFunction {
  private static final int SWEEPS = 12;

  @Override
  public Traits traits() {
    return Traits.NORM.separable(rows * columns * width);
  }

  @Override
  public double value(double[] x, int from, int to) {
    Pixel pixel = new Pixel();
    double sum = 0;
    for (int at = from; at < to; at = next(at)) {
      pixel.decompose(x, at);
      for (double singular : pixel.singular) {
        sum += singular;
      }
    }
    return sum;
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    Pixel pixel = new Pixel();
    for (int at = from; at < to; at = next(at)) {
      pixel.decompose(y, at);
      for (double singular : pixel.singular) {
        if (singular > 1 + SLACK) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return 0;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    rescale(x, from, to, step, false);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    rescale(y, from, to, 1, true);
  }

  /** Keeps the part of each singular value that is within a radius, or the part beyond it. */
  private void rescale(double[] x, int from, int to, double radius, boolean within) {
    Pixel pixel = new Pixel();
    for (int at = from; at < to; at = next(at)) {
      pixel.decompose(x, at);
      for (int j = 0; j < columns; j++) {
        double kept = radius / Math.max(radius, pixel.singular[j]);
        pixel.singular[j] = within ? kept : 1 - kept;
      }
      for (int i = 0; i < rows; i++) {
        for (int k = 0; k < columns; k++) {
          double sum = 0;
          for (int j = 0; j < columns; j++) {
            sum += pixel.turned[j][i] * pixel.singular[j] * pixel.turned[j][rows + k];
          }
          x[at + (i * columns + k) * width] = sum;
        }
      }
    }
  }

  private int next(int at) {
    return (at + 1) % width == 0 ? at + 1 + (rows * columns - 1) * width : at + 1;
  }

  @Override
  public double minSlope(int i) {
    return -1;
  }

  @Override
  public double maxSlope(int i) {
    return 1;
  }

  private final class Pixel {
    /** Each column of {@code AV}, followed by that of {@code V}. */
    final double[][] turned = new double[columns][rows + columns];

    final double[] singular = new double[columns];

    void decompose(double[] x, int at) {
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows + columns; i++) {
          turned[j][i] = i < rows ? x[at + (i * columns + j) * width] : i - rows == j ? 1 : 0;
        }
      }
      boolean moved = true;
      for (int sweep = 0; moved && sweep < (columns == 2 ? 1 : SWEEPS); sweep++) {
        moved = false;
        for (int j = 0; j < columns; j++) {
          for (int k = 0; k < j; k++) {
            moved |= rotate(turned[k], turned[j]);
          }
        }
      }
      for (int j = 0; j < columns; j++) {
        singular[j] = Math.sqrt(dot(turned[j], turned[j]));
      }
    }

    private double dot(double[] a, double[] b) {
      double sum = 0;
      for (int i = 0; i < rows; i++) {
        sum += a[i] * b[i];
      }
      return sum;
    }

    private boolean rotate(double[] a, double[] b) {
      double first = dot(a, a);
      double second = dot(b, b);
      double cross = dot(a, b);
      if (!(Math.abs(cross) > 1e-15 * (first + second))) {
        return false;
      }
      double cotangent = (second - first) / (2 * cross);
      double tangent =
          Math.copySign(1, cotangent)
              / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
      double cosine = 1 / Math.sqrt(1 + tangent * tangent);
      for (int i = 0; i < a.length; i++) {
        double kept = a[i];
        a[i] = cosine * (kept - tangent * b[i]);
        b[i] = cosine * (b[i] + tangent * kept);
      }
      return true;
    }
  }
}
