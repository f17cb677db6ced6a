package dev.gapless.impl.finish;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.kit.linear.Gram;
import java.util.Arrays;

/**
 * The data of an {@link InteriorPoint} solve: dense rows, and after them rows that pick one column.
 */
final class Reduced {
  final double[] cost;
  final double[] low;
  final double[] high;
  final double[] residual;
  final double[] multipliers;

  /** The dense rows, one after the other. */
  final double[] entries;

  /** The column that each of the other rows picks. */
  final int[] picks;

  private final int dense;

  Reduced(int dense, int[] picks, int columns) {
    this.dense = dense;
    this.picks = picks;
    cost = new double[columns];
    entries = new double[dense * columns];
    low = new double[dense + picks.length];
    high = new double[low.length];
    residual = new double[low.length];
    multipliers = new double[low.length];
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

  /** Writes the upper triangle of {@code Mᵀ diag(weights) M}. */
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
    for (int k = 0; k < picks.length; k++) {
      gram[picks[k] * (n + 1)] += weights[dense + k];
    }
  }
}
