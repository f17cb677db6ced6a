package dev.gapless.impl.metric;

import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.List;

/** Sets the blocks' weights for a diagonal metric. */
final class Scaling {
  private Scaling() {}

  /**
   * Scales the operator.
   *
   * @param terms the terms of {@code g}; the others are smooth, and keep their weights
   * @param byEntry whether the entries of an elementwise block may differ
   */
  static void run(Layout layout, List<TermBlock> terms, Sizes sizes, boolean byEntry) {
    boolean entries = byEntry && layout.hasMatrices();
    if (entries
        && !layout.isDistributed()
        && terms.stream().anyMatch(term -> !term.traits().isFinite())) {
      Equilibration.run(layout, terms);
      return;
    }
    if (terms.size() > 1) {
      for (TermBlock term : terms) {
        term.setWeight(
            inverseSquare(
                NormEstimate.of(layout, variable -> true, block -> block == term.index())));
      }
    }
    if (entries) {
      unitColumns(layout, sizes);
    } else {
      for (VariableBlock variable : layout.variables()) {
        variable.setWeight(
            inverseSquare(
                NormEstimate.of(layout, block -> block == variable.index(), term -> true)));
      }
    }
  }

  private static double inverseSquare(double norm) {
    return norm > 0 ? 1 / (norm * norm) : 1;
  }

  /** Losses keep their rows as they are, and each column gets unit length. */
  private static void unitColumns(Layout layout, Sizes sizes) {
    double[] squares = new double[layout.columns()];
    for (TermBlock term : layout.terms()) {
      layout
          .context()
          .kernels()
          .add(term.weight(0), sizes.columnSquares(term), 0, squares, 0, squares.length);
    }
    for (VariableBlock variable : layout.variables()) {
      double[] weights =
          Arrays.copyOfRange(
              squares, variable.firstColumn(), variable.firstColumn() + variable.size());
      double mean = Arrays.stream(weights).average().orElse(0);
      double common = mean > 0 ? 1 / mean : 1;
      if (variable.traits().isElementwise() && variable.size() > 1) {
        Arrays.setAll(weights, j -> weights[j] > 0 ? 1 / weights[j] : common);
        variable.setWeights(weights);
      } else {
        variable.setWeight(common);
      }
    }
  }
}
