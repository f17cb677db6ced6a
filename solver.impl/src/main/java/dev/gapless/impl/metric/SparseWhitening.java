package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.kit.sparse.SparseCholesky;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A sparse factor of the quasi-definite {@code [D Zᵀ; Z −I]} with {@code Z = W^½ K}, whose Schur
 * complement is {@code G}. Unlike {@code G}, it stays sparse when a row or a column is full.
 */
record SparseWhitening(double setUpWork, double solveWork, Layout layout, SparseCholesky analysis)
    implements Whitening {
  /** No order is sought that would make the factorisation dearer than this many steps. */
  private static final double MOST_STEPS = 10_000;

  /** Above this share of stored entries a dense factor does better. */
  private static final double SPARSE = 0.2;

  /**
   * Offers it where constraints make a sparse problem hard enough to repay the search for an order.
   */
  static Optional<Whitening> offer(Layout layout) {
    if (layout.terms().stream().allMatch(term -> term.traits().isFinite())) {
      return Optional.empty();
    }
    double stored =
        layout.terms().stream()
            .flatMap(term -> term.couplings().stream())
            .mapToDouble(coupling -> coupling.matrix().values().length)
            .sum();
    if (stored > SPARSE * layout.rows() * layout.columns()
        || !Whitening.fits(20 * (stored + layout.rows() + layout.columns()))) {
      return Optional.empty();
    }
    // Sizes cannot cancel, so this pattern holds that of any weights.
    Matrix pattern = bordered(layout, layout.terms(), true);
    return SparseCholesky.analyse(
            pattern, row -> false, MOST_STEPS * layout.stepWork(), layout.context())
        .map(
            found ->
                new SparseWhitening(
                    found.multiplications() + 50 * found.entries(),
                    6 * found.entries() + 16.0 * pattern.rows(),
                    layout,
                    found));
  }

  /**
   * The layout gives the places of the rows; the terms, which may be another layout's, their
   * weights.
   */
  private static Matrix bordered(Layout layout, List<TermBlock> terms, boolean sizesOnly) {
    MatrixBuilder stacked = new MatrixBuilder();
    int first = 0;
    for (TermBlock term : layout.terms()) {
      for (TermBlock weighted : terms) {
        if (weighted.index() == term.index()) {
          addRows(weighted, first, sizesOnly, stacked);
        }
      }
      first += term.size();
    }
    int n = layout.columns();
    return SparseCholesky.bordered(new MatrixBuilder().build(n, n), stacked.build(first, n));
  }

  private static void addRows(TermBlock term, int first, boolean sizesOnly, MatrixBuilder out) {
    for (Coupling coupling : term.couplings()) {
      Matrix matrix = coupling.matrix();
      for (int i = 0; i < matrix.rows(); i++) {
        double factor = coupling.scale() * Math.sqrt(term.weight(i));
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
          double entry = factor * matrix.values()[k];
          out.add(
              first + i,
              coupling.firstColumn() + matrix.column(i, k),
              sizesOnly ? Math.abs(entry) : entry);
        }
      }
    }
  }

  @Override
  public double leastDamping() {
    return 1e-3;
  }

  @Override
  public Inverse factor(List<TermBlock> terms, double[] diagonal, Context context) {
    Matrix whole = bordered(layout, terms, false);
    double[] all = Arrays.copyOf(diagonal, whole.rows());
    Arrays.fill(all, diagonal.length, all.length, -1);
    SparseCholesky factor = analysis.with(whole);
    factor.factor(all);
    return w -> {
      System.arraycopy(w, 0, all, 0, w.length);
      Arrays.fill(all, w.length, all.length, 0);
      factor.solve(all);
      System.arraycopy(all, 0, w, 0, w.length);
    };
  }
}
