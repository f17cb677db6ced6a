package dev.gapless.impl.space;

import dev.gapless.api.function.ConvexFunction;
import java.util.Arrays;

/**
 * The sizes that the data suggest, from which every default is taken so that none depends on units.
 * They are read off the problem's own start, in its own units.
 */
public final class Sizes {
  /** A step at which the prox returns the nearest minimiser. */
  private static final double ENDLESS = 1e30;

  private final Layout layout;
  private final Memo memo;
  private final double[] distances;
  private final double[] slopes;
  private double drop;

  /** Measures each term at the start. */
  public Sizes(Layout layout, Memo memo) {
    this.layout = layout;
    this.memo = memo;
    int terms = layout.terms().size();
    distances = new double[terms];
    slopes = new double[terms];
    BlockVector residual = layout.termVector();
    BlockVector moved = residual.like();
    // Most variables start at 0, and then need no product.
    BlockVector start = Points.primal(layout, null);
    layout.residual(start.view(j -> !isZero(start.entries(j))), residual);
    double[] steps = new double[terms];
    Arrays.fill(steps, ENDLESS * 1e-6);
    Sums nearly = descend(steps, residual, moved);
    steps = new double[terms];
    Arrays.fill(steps, ENDLESS);
    Sums fully = descend(steps, residual, moved);
    double[] drops = new double[terms];
    double[] shortSteps = new double[terms];
    for (int i = 0; i < terms; i++) {
      boolean endless = !(fully.get(i, 0) <= 9 * nearly.get(i, 0));
      distances[i] = endless ? 0 : Math.sqrt(fully.get(i, 0));
      drops[i] = endless || !Double.isFinite(fully.get(i, 1)) ? 0 : fully.get(i, 1);
      shortSteps[i] = drops[i] > 0 ? 0.01 * fully.get(i, 0) / drops[i] : 1;
    }
    // A short step gives the slope; the drop over the slope is Polyak's estimate of the distance.
    Sums shortly = descend(shortSteps, residual, moved);
    for (int i = 0; i < terms; i++) {
      if (drops[i] > 0 && shortly.get(i, 0) > 0) {
        slopes[i] = Math.sqrt(shortly.get(i, 0)) / shortSteps[i];
        distances[i] = drops[i] / slopes[i];
        drop += drops[i];
      }
    }
  }

  private static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** For each term, the squared length of a prox step from the residual, and the fall in value. */
  private Sums descend(double[] steps, BlockVector residual, BlockVector moved) {
    moved.set(residual);
    return layout.dual().run(new Descent(steps), 2, moved, residual);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Descent(double[] steps) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      double[] moved = vectors[0];
      double[] residual = vectors[1];
      ConvexFunction function = block.function();
      if (block.traits().isSet() && function.value(residual, from, to) == 0) {
        return; // A projection that only rounds would pass for a distance.
      }
      function.prox(steps[block.index()], moved, from, to);
      if (!block.traits().isSet()) {
        sums[1] += function.value(residual, from, to) - function.value(moved, from, to);
      }
      Loops.pair(moved, 1, residual, -1, moved, from, to);
      sums[0] += block.context().kernels().dot(moved, from, moved, from, to - from);
    }
  }

  /** How far a term's argument is from where its function is least; 0 if that tells nothing. */
  public double distance(TermBlock term) {
    return distances[term.index()];
  }

  /**
   * The length of a term's subgradient at the start; 0 for a constraint, or if it tells nothing.
   */
  public double slope(TermBlock term) {
    return slopes[term.index()];
  }

  /** How far the terms together could fall from the start. */
  public double drop() {
    return drop;
  }

  /** The squared length of every column of one term's operator, which needs its entries. */
  public double[] columnSquares(TermBlock term) {
    int count = layout.columns();
    return memo.get(
        "column squares " + term.index(),
        "",
        double[].class,
        () -> term.sum((rows, none) -> Columns.squares(rows, count, row -> 1)));
  }

  /** The squared length of every column of the whole operator, which needs its entries. */
  public double[] columnSquares() {
    double[] total = new double[layout.columns()];
    for (TermBlock term : layout.terms()) {
      Loops.pair(total, 1, total, 1, columnSquares(term), 0, total.length);
    }
    return total;
  }
}
