package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.metric.NormEstimate;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;

/**
 * Repairs multipliers with products alone, for operators that have no entries. First, accelerated
 * projected gradient steps bring {@code w = −Kᵀy − c} near to the variables' slopes while {@code y}
 * stays in its domain. Then conjugate gradients close the rest to rounding, and push {@code y} out
 * of its domain by so little that shrinking it back costs next to nothing.
 */
final class IterativeRepair {
  /** Steps from one look at the progress to the next. */
  private static final int LOOK = 10;

  private final Layout layout;
  private final DualPoint point;
  private final BlockVector miss;
  private final BlockVector move;
  private final double step;
  private int steps;

  IterativeRepair(Layout layout, DualPoint point) {
    this.layout = layout;
    this.point = point;
    miss = layout.primal().vector();
    move = layout.termVector();
    double norm = NormEstimate.of(layout, variable -> true, term -> true);
    step = norm > 0 ? 1 / (norm * norm) : 1;
  }

  /**
   * Whether the variables' slopes describe their conjugates' domains, and there is room to work.
   */
  static boolean suits(Layout layout) {
    double entries = 8.0 * layout.columns() + 9.0 * layout.rows();
    return !layout.hasMatrices()
        && 8 * entries < 0.4 * Runtime.getRuntime().maxMemory()
        && layout.variables().stream()
            .allMatch(
                variable ->
                    variable.traits().isElementwise() || variable.traits().strongConvexity() > 0);
  }

  /**
   * Repairs the point, and returns its bound or −∞.
   *
   * @param share the first stage ends when no multiplier moves by more than this share of their
   *     size
   * @param limit the most steps for each of the two stages
   */
  double run(BlockVector x, double share, int limit) {
    steps = 0;
    boolean near = approach(share, limit);
    point.changed();
    point.pull();
    boolean done = near && close(steps + limit);
    if (!done) {
      return Double.NEGATIVE_INFINITY;
    }
    point.pull();
    return point.bound(x, true);
  }

  private boolean approach(double share, int limit) {
    BlockVector y = point.y();
    BlockVector ahead = y.like();
    BlockVector before = y.like();
    ahead.set(y);
    double[] allowed = new double[layout.terms().size()];
    for (TermBlock term : layout.terms()) {
      boolean free = term.traits().strongConvexity() > 0 || term.traits().isSet();
      allowed[term.index()] = free ? Double.POSITIVE_INFINITY : share * largest(y, term);
    }
    for (int k = 0; steps < limit; k++) {
      steps++;
      layout.context().checkStop();
      layout.adjoint(-1, ahead, false, false, miss);
      layout.primal().shift(-1, false, miss);
      layout.primal().run(Part.MISS, 0, miss);
      layout.apply(step, miss, true, false, move);
      before.set(y);
      y.set(1, ahead, 1, move);
      layout.dual().run(Part.PROJECT, 0, y);
      double momentum = k / (k + 3.0);
      ahead.set(1 + momentum, y, -momentum, before);
      if (steps % LOOK == 0) {
        double worst = 0;
        for (TermBlock term : layout.terms()) {
          worst = Math.max(worst, largest(move, term) / allowed[term.index()]);
        }
        if (!(worst > 1)) {
          return true;
        }
      }
    }
    return false;
  }

  private static double largest(BlockVector vector, Block block) {
    double most = 0;
    for (double entry : vector.entries(block.index())) {
      most = Math.max(most, Math.abs(entry));
    }
    return most;
  }

  /** Moves each entry of {@code w} that has an end to its slopes to the nearest slope. */
  private boolean close(int limit) {
    BlockVector search = miss.like();
    BlockVector product = miss.like();
    miss.set(point.w());
    layout.primal().run(Part.MISS, 0, miss);
    double square = miss.dot(miss);
    search.set(miss);
    for (; steps < limit; steps++) {
      layout.context().checkStop();
      if (square == 0 || (steps % (LOOK / 2) == 0 && isRounding())) {
        return true;
      }
      layout.apply(1, search, true, false, move);
      double length = square / move.dot(move);
      if (!Double.isFinite(length)) {
        return false;
      }
      point.y().add(length, move);
      layout.adjoint(1, move, true, false, product);
      layout.primal().run(Part.PIN, 0, product);
      miss.add(-length, product);
      double next = miss.dot(miss);
      search.set(1, miss, next / square, search);
      square = next;
    }
    return false;
  }

  private boolean isRounding() {
    for (VariableBlock variable : layout.variables()) {
      double[] entries = miss.entries(variable.index());
      for (int j = 0; j < entries.length; j++) {
        if (2 * Math.abs(entries[j]) > point.rounding(variable, j) * variable.weight(j)) {
          return false;
        }
      }
    }
    return true;
  }

  private enum Part implements TileTask {
    /** By how much each entry misses its slopes, times its weight. */
    MISS {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        ConvexFunction function = block.function();
        double[] w = vectors[0];
        for (int j = from; j < to; j++) {
          double low = function.minSlope(j);
          double high = function.maxSlope(j);
          w[j] = block.weight(j) * (w[j] < low ? w[j] - low : w[j] > high ? w[j] - high : 0);
        }
      }
    },
    /** Clears the entries that may take any value. */
    PIN {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        ConvexFunction function = block.function();
        for (int j = from; j < to; j++) {
          if (Double.isInfinite(function.minSlope(j)) && Double.isInfinite(function.maxSlope(j))) {
            vectors[0][j] = 0;
          }
        }
      }
    },
    /** A tiny step of the conjugate's prox only projects on its domain. */
    PROJECT {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        if (block.traits().strongConvexity() == 0) {
          block.function().proxConjugate(1e-30, vectors[0], from, to);
        }
      }
    }
  }
}
