package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.metric.NormEstimate;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;

/**
 * Repairs multipliers with products alone, for operators that have no entries. First, accelerated
 * projected gradient steps bring {@code w = −Kᵀy − c} near to the subgradients at {@code x}, while
 * {@code y} stays in its domain. Then conjugate gradients close the rest to rounding, and push
 * {@code y} out of its domain by so little that shrinking it back costs next to nothing.
 */
final class IterativeRepair {
  /** Steps from one look at the progress to the next. */
  private static final int LOOK = 5;

  private final Layout layout;
  private final DualPoint point;
  private final BlockVector x;
  private final BlockVector miss;
  private final BlockVector move;
  private final TileTask findMiss;

  IterativeRepair(Layout layout, DualPoint point, BlockVector x) {
    this.layout = layout;
    this.point = point;
    this.x = x;
    miss = layout.primal().vector();
    move = layout.termVector();
    double ratio = x.norm() / point.y().norm();
    findMiss = new Miss(ratio > 0 && Double.isFinite(ratio) ? ratio : 1);
  }

  /**
   * Whether the variables' functions are elementwise and not all strongly convex, and there is room
   * to work.
   */
  static boolean suits(Layout layout) {
    double entries = 10.0 * (layout.columns() + layout.rows());
    return !layout.hasMatrices()
        && 8 * entries < 0.7 * Runtime.getRuntime().maxMemory()
        && layout.variables().stream().allMatch(variable -> variable.traits().isElementwise())
        && layout.variables().stream()
            .anyMatch(variable -> variable.traits().strongConvexity() == 0);
  }

  /**
   * Repairs the point, and returns its bound or −∞.
   *
   * @param share the first stage ends when no multiplier moves by more than this share of their
   *     size
   * @param limit the most steps for each of the two stages
   */
  double run(double share, int limit) {
    approach(share, limit);
    point.changed();
    point.pull();
    close(limit);
    point.pull();
    return point.bound(x, true);
  }

  private void approach(double share, int limit) {
    double norm = NormEstimate.of(layout, variable -> true, term -> true);
    BlockVector y = point.y();
    BlockVector ahead = y.like();
    BlockVector before = y.like();
    ahead.set(y);
    double[] allowed = new double[layout.terms().size()];
    for (TermBlock term : layout.terms()) {
      boolean free = term.traits().strongConvexity() > 0;
      allowed[term.index()] = free ? Double.POSITIVE_INFINITY : share * largest(y, term);
    }
    for (int k = 1; k <= limit && norm > 0; k++) {
      layout.context().checkStop();
      layout.adjoint(-1, ahead, false, false, miss);
      layout.primal().shift(-1, false, miss);
      layout.primal().run(findMiss, 0, miss, x);
      layout.apply(1 / (norm * norm), miss, true, false, move);
      before.set(y);
      y.set(1, ahead, 1, move);
      layout.dual().run(Part.PROJECT, 0, y);
      double momentum = (k - 1.0) / (k + 2.0);
      ahead.set(1 + momentum, y, -momentum, before);
      if (k % LOOK == 0
          && layout.terms().stream()
              .noneMatch(term -> largest(move, term) > allowed[term.index()])) {
        return;
      }
    }
  }

  private static double largest(BlockVector vector, Block block) {
    double most = 0;
    for (double entry : vector.entries(block.index())) {
      most = Math.abs(entry) > most ? Math.abs(entry) : most;
    }
    return most;
  }

  private void close(int limit) {
    BlockVector search = miss.like();
    BlockVector product = miss.like();
    BlockVector pinned = miss.like();
    miss.set(point.w());
    layout.primal().run(findMiss, 0, miss, x);
    layout.primal().run(Part.PIN, 0, pinned, x, miss);
    double square = miss.dot(miss);
    search.set(miss);
    for (int k = 0; k < limit && square > 0 && !(k % LOOK == 0 && isRounding()); k++) {
      layout.context().checkStop();
      layout.apply(1, search, true, false, move);
      double length = square / move.dot(move);
      if (!Double.isFinite(length)) {
        return;
      }
      point.y().add(length, move);
      layout.adjoint(1, move, true, false, product);
      layout.primal().run(Part.MULTIPLY, 0, product, pinned);
      miss.add(-length, product);
      double next = miss.dot(miss);
      search.set(1, miss, next / square, search);
      square = next;
    }
  }

  /** Whether the conjugate is finite at every value of an entry. */
  private static boolean isOpen(ConvexFunction function, int j) {
    return Double.isInfinite(function.minSlope(j)) && Double.isInfinite(function.maxSlope(j));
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

  /**
   * Replaces {@code w} by its weighted distance from the subgradient that one prox step from x
   * finds.
   */
  private record Miss(double ratio) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      ConvexFunction function = block.function();
      double[] w = vectors[0];
      double[] x = vectors[1];
      double[] given = Arrays.copyOfRange(w, from, to);
      double step = ratio * block.weight(0);
      for (int j = from; j < to; j++) {
        w[j] += x[j] / step;
      }
      function.proxConjugate(1 / step, w, from, to);
      for (int j = from; j < to; j++) {
        w[j] =
            !block.traits().isSet() && isOpen(function, j)
                ? 0
                : block.weight(j) * (given[j - from] - w[j]);
      }
    }
  }

  private enum Part implements TileTask {
    /** 1 for the entries that must be met exactly, or are best met so, and 0 for the others. */
    PIN {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        ConvexFunction function = block.function();
        for (int j = from; j < to; j++) {
          double x = vectors[1][j];
          boolean flat = block.traits().isSet() && x > function.lower(j) && x < function.upper(j);
          vectors[0][j] = flat || !isOpen(function, j) ? 1 : 0;
          vectors[2][j] *= vectors[0][j];
        }
      }
    },
    MULTIPLY {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        for (int j = from; j < to; j++) {
          vectors[0][j] *= vectors[1][j];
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
