package dev.gapless.kit.linear;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;

/**
 * {@code G = UᵀU} for a dense positive semidefinite matrix. A column that depends on earlier ones,
 * within rounding, is left out: solves give it 0, and still solve a consistent system.
 *
 * <p>This is not a library's factorisation because it must run on the solver's kernels and threads,
 * and stop when it is told to.
 */
public final class Cholesky {
  private static final int PANEL = 32;

  /** The share of its diagonal entry under which a pivot is rounding. */
  private static final double DEPENDENT = 1e-13;

  private final double[] upper;
  private final double[] inversePivots;
  private final int order;
  private final Context context;
  private final Kernels kernels;

  /** Factors the upper triangle of a square array, in place. */
  public Cholesky(double[] matrix, int order, Context context) {
    this.upper = matrix;
    this.order = order;
    this.context = context;
    this.kernels = context.kernels();
    this.inversePivots = new double[order];
    double[] diagonal = new double[order];
    for (int i = 0; i < order; i++) {
      diagonal[i] = matrix[i * order + i];
    }
    for (int from = 0; from < order; from += PANEL) {
      int to = Math.min(order, from + PANEL);
      for (int i = from; i < to; i++) {
        eliminate(from, i, DEPENDENT * diagonal[i]);
      }
      Gram.update(-1, upper, from * order, to - from, upper, to, order, context);
    }
  }

  /** Finishes row {@code i} with the rows of its panel that lie above it. */
  private void eliminate(int from, int i, double least) {
    int at = i * order + i;
    for (int k = from; k < i; k++) {
      kernels.add(-upper[k * order + i], upper, k * order + i, upper, at, order - i);
    }
    double inverse = upper[at] > least ? 1 / Math.sqrt(upper[at]) : 0;
    inversePivots[i] = inverse;
    scale(inverse, upper, at, at + order - i);
  }

  private static void scale(double factor, double[] x, int from, int to) {
    for (int k = from; k < to; k++) {
      x[k] *= factor;
    }
  }

  /** Replaces {@code x} by {@code G⁻¹x}. */
  public void solve(double[] x) {
    for (int i = 0; i < order; i++) {
      x[i] *= inversePivots[i];
      kernels.add(-x[i], upper, i * order + i + 1, x, i + 1, order - i - 1);
    }
    for (int i = order - 1; i >= 0; i--) {
      x[i] =
          inversePivots[i]
              * (x[i] - kernels.dot(upper, i * order + i + 1, x, i + 1, order - i - 1));
    }
  }

  /** Replaces a matrix {@code B} of this many columns, stored by rows, by {@code U⁻ᵀB}. */
  public void whiten(double[] b, int columns) {
    int width = 256;
    context
        .workers()
        .run(
            (columns + width - 1) / width,
            strip -> whiten(b, columns, strip * width, Math.min(width, columns - strip * width)));
  }

  private void whiten(double[] b, int stride, int at, int width) {
    for (int from = 0; from < order; from += PANEL) {
      context.checkStop();
      int to = Math.min(order, from + PANEL);
      for (int i = from; i < to; i++) {
        for (int k = from; k < i; k++) {
          kernels.add(-upper[k * order + i], b, k * stride + at, b, i * stride + at, width);
        }
        scale(inversePivots[i], b, i * stride + at, i * stride + at + width);
      }
      kernels.addOuterProducts(
          -1,
          to - from,
          order - to,
          width,
          upper,
          from * order + to,
          order,
          b,
          from * stride + at,
          stride,
          b,
          to * stride + at,
          stride);
    }
  }
}
