package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.kit.linear.Cholesky;
import dev.gapless.kit.linear.Gram;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Woodbury's identity, for few rows. With {@code Z = W^½ K D^−½} and {@code I + ZZᵀ = UᵀU}, it is
 * {@code G⁻¹ = D^−½ (I − BᵀB) D^−½} for {@code B = U⁻ᵀZ}: one fused pass over {@code B}.
 */
record WideWhitening(double setUpWork, double solveWork) implements Whitening {

  static Optional<Whitening> offer(Layout layout) {
    double m = layout.rows();
    double n = layout.columns();
    if (m == 0 || m >= n || !Whitening.fits(m * (n + m))) {
      return Optional.empty();
    }
    return Optional.of(new WideWhitening((m * m * n + m * m * m / 6) / BLOCKED_SPEED, 2 * m * n));
  }

  @Override
  public double leastDamping() {
    return 1e-3;
  }

  @Override
  public Inverse factor(List<TermBlock> terms, double[] diagonal, Context context) {
    int n = diagonal.length;
    int m = terms.stream().mapToInt(Block::size).sum();
    double[] scales = new double[n];
    Arrays.setAll(scales, j -> 1 / Math.sqrt(diagonal[j]));
    double[] z = new double[m * n];
    Columns all = new Columns(n, column -> true);
    int at = 0;
    for (TermBlock term : terms) {
      List<Coupling> couplings = term.couplings();
      for (int row = 0; row < term.size(); row++, at += n) {
        all.addRow(couplings, row, Math.sqrt(term.weight(row)), z, at);
        multiply(z, at, scales);
      }
    }
    double[] gram =
        Gram.of((column, out, to) -> readColumn(z, column, n, out, to, m), n, m, context);
    for (int i = 0; i < m; i++) {
      gram[i * m + i] += 1;
    }
    new Cholesky(gram, m, context).whiten(z, n);
    return new Projection(z, m, scales, context);
  }

  private static boolean readColumn(
      double[] z, int column, int stride, double[] out, int at, int rows) {
    for (int i = 0; i < rows; i++) {
      out[at + i] = z[i * stride + column];
    }
    return true;
  }

  private static void multiply(double[] x, int at, double[] scales) {
    for (int j = 0; j < scales.length; j++) {
      x[at + j] *= scales[j];
    }
  }

  private static final class Projection implements Inverse, IntConsumer {
    private static final int TILE = 16;

    private final double[] b;
    private final int rows;
    private final double[] scales;
    private final Context context;
    private final double[] image;
    private final double[][] partials;
    private double[] operand = {};

    Projection(double[] b, int rows, double[] scales, Context context) {
      this.b = b;
      this.rows = rows;
      this.scales = scales;
      this.context = context;
      image = new double[rows];
      int chunks = Math.min(rows / 64, b.length / 65_536) & ~1;
      partials = new double[Math.max(1, Math.min(64, chunks))][scales.length];
    }

    @Override
    public void solve(double[] w) {
      multiply(w, 0, scales);
      operand = w;
      context.workers().run(partials.length, this);
      for (double[] partial : partials) {
        context.kernels().add(-1, partial, 0, w, 0, w.length);
      }
      multiply(w, 0, scales);
    }

    @Override
    public void accept(int chunk) {
      Kernels kernels = context.kernels();
      int n = scales.length;
      int end = rows * (chunk + 1) / partials.length;
      Arrays.fill(partials[chunk], 0);
      for (int from = rows * chunk / partials.length; from < end; from += TILE) {
        int count = Math.min(TILE, end - from);
        Arrays.fill(image, from, from + count, 0);
        kernels.addProduct(1, b, from * n, n, count, n, operand, image, from);
        kernels.addTransposed(1, b, from * n, n, count, n, image, from, partials[chunk]);
      }
    }
  }
}
