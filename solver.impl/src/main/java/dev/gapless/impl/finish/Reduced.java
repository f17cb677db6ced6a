package dev.gapless.impl.finish;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.kit.linear.Gram;
import java.util.Arrays;

/** A small problem with kinks: dense rows, and after them rows that pick one column. */
final class Reduced {
  /** The most columns: beyond this a factorisation takes seconds. */
  static final int MOST_COLUMNS = 3000;

  /** Work that is not worth saving by a smaller problem. */
  static final double SLIGHT = 1e7;

  final double[] cost;

  /** Each column's step {@code s} also costs this times {@code s²/2}. */
  final double[] curvature;

  /** The columns' lengths in the whole problem, or 1 for an empty one. */
  final double[] lengths;

  final double[] low;
  final double[] high;
  final double[] residual;
  final double[] multipliers;

  /** The dense rows, one after the other. */
  final double[] entries;

  /** The column that each of the other rows picks. */
  final int[] picks;

  /** How many rows the last dense one stands for; at least 1. */
  double settled = 1;

  /** The number of dense rows. */
  final int dense;

  Reduced(int dense, int[] picks, int columns) {
    this.dense = dense;
    this.picks = picks;
    cost = new double[columns];
    curvature = new double[columns];
    lengths = new double[columns];
    entries = new double[dense * columns];
    low = new double[dense + picks.length];
    high = new double[low.length];
    residual = new double[low.length];
    multipliers = new double[low.length];
  }

  static boolean fits(int rows, int columns) {
    double entries = (3.0 * rows + 2.0 * columns) * columns;
    return columns <= MOST_COLUMNS
        && entries < Math.min(2e8, Runtime.getRuntime().maxMemory() / 40.0);
  }

  int rows() {
    return low.length;
  }

  int columns() {
    return cost.length;
  }

  void setRow(int row, double lowEnd, double highEnd, double start, double multiplier) {
    low[row] = lowEnd;
    high[row] = highEnd;
    residual[row] = start;
    multipliers[row] = multiplier;
  }

  void apply(double[] x, double[] out, Context context) {
    Arrays.fill(out, 0);
    context.kernels().addProduct(1, entries, 0, x.length, dense, x.length, x, out, 0);
    for (int k = 0; k < picks.length; k++) {
      out[dense + k] = x[picks[k]];
    }
  }

  void addAdjoint(double scale, double[] y, double[] out, Context context) {
    context.kernels().addTransposed(scale, entries, 0, out.length, dense, out.length, y, 0, out);
    for (int k = 0; k < picks.length; k++) {
      out[picks[k]] += scale * y[dense + k];
    }
  }

  /** Writes the upper triangle of {@code Mᵀ diag(weights) M + diag(curvature)}. */
  void gram(double[] weights, double[] gram, Context context) {
    int n = columns();
    Kernels kernels = context.kernels();
    Gram.Rows scaled =
        (row, out, at) -> {
          kernels.add(Math.sqrt(weights[row]), entries, row * n, out, at, n);
          return true;
        };
    Arrays.fill(gram, 0);
    Gram.add(scaled, dense, n, gram, context);
    for (int j = 0; j < n; j++) {
      gram[j * (n + 1)] += curvature[j];
    }
    for (int k = 0; k < picks.length; k++) {
      gram[picks[k] * (n + 1)] += weights[dense + k];
    }
  }
}
