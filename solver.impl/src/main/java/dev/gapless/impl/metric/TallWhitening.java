package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.kit.linear.Cholesky;
import java.util.List;
import java.util.Optional;

/** The Cholesky factor of {@code G} itself, for few columns. */
record TallWhitening(double setUpWork, double solveWork, Memo memo) implements Whitening {

  static Optional<Whitening> offer(Layout layout, Memo memo) {
    double n = layout.columns();
    if (!Whitening.fits(3 * n * n)) {
      return Optional.empty();
    }
    double gram = 0;
    for (TermBlock term : layout.terms()) {
      double stored = (double) term.stored();
      double sparse = 8 * stored * stored / Math.max(1, term.rows());
      gram += n * n + Math.min(sparse, term.rows() * n * n / 2 / BLOCKED_SPEED);
    }
    return Optional.of(new TallWhitening(gram + n * n * n / 6 / BLOCKED_SPEED, 1.5 * n * n, memo));
  }

  @Override
  public Inverse factor(List<TermBlock> terms, double[] diagonal, Context context) {
    int n = diagonal.length;
    double[] gram =
        memo.get("gram", Weights.of(terms), double[].class, () -> gram(terms, n, context)).clone();
    for (int j = 0; j < n; j++) {
      gram[j * n + j] += diagonal[j];
    }
    return new Cholesky(gram, n, context)::solve;
  }

  private static double[] gram(List<TermBlock> terms, int n, Context context) {
    Columns all = new Columns(n, column -> true);
    double[] sum = null;
    for (TermBlock term : terms) {
      double[] part = term.sum((rows, none) -> all.gram(rows, rows::weight));
      if (sum == null) {
        sum = part;
      } else {
        context.kernels().add(1, part, 0, sum, 0, n * n);
      }
    }
    return sum == null ? new double[n * n] : sum;
  }
}
