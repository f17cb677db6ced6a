package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Cutoff;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;

/**
 * A {@link Repair} of more columns than can be factorised. Accelerated projected gradient steps
 * minimise the squared misses of all columns, while each multiplier stays in its range. Moving one
 * costs the bound its row's residual times the distance, so the rows of small residuals move most.
 */
final class WideRepair {
  private static final int MOST_STEPS = 60;

  /** This many rows for each pinned column move freely; fewer would be ill-conditioned. */
  private static final int ROWS_PER_COLUMN = 4;

  private final Layout layout;
  private final DualPoint point;
  private final double[] low;
  private final double[] high;

  /** The columns are those of the repair's targets, where NaN leaves the whole range of slopes. */
  WideRepair(Layout layout, DualPoint point, double[] targets) {
    this.layout = layout;
    this.point = point;
    low = new double[targets.length];
    high = new double[targets.length];
    for (VariableBlock variable : layout.variables()) {
      for (int j = 0, at = variable.firstColumn(); j < variable.size(); j++, at++) {
        boolean pinned = !Double.isNaN(targets[at]);
        low[at] = pinned ? targets[at] : variable.function().minSlope(j);
        high[at] = pinned ? targets[at] : variable.function().maxSlope(j);
      }
    }
  }

  /**
   * Moves the point, and returns the steps that it took.
   *
   * @param room how freely the multiplier of each smooth row may move; it is overwritten
   * @param share enough is done when no column misses by more than this share of its slope
   */
  int run(BlockVector residuals, BlockVector room, int pinned, double share) {
    double near = Cutoff.of(layout, residuals, (long) ROWS_PER_COLUMN * pinned).score();
    layout.dual().run(new Ease(near), 0, room, residuals);
    int columns = low.length;
    double[] squares =
        layout.collect(
            (term, weights) -> Columns.squares(term, columns, row -> weights[row]), room, columns);
    BlockVector y = point.y();
    BlockVector ahead = y.like();
    BlockVector move = y.like();
    BlockVector direction = point.w().like();
    ahead.set(y);
    double[] w = flat();
    double[] wAhead = w.clone();
    double[] miss = new double[columns];
    double curvature = 3;
    int steps = 0;
    while (steps < MOST_STEPS && !isNear(w, share)) {
      layout.context().checkStop();
      Arrays.setAll(miss, j -> squares[j] > 0 ? miss(wAhead, j) / squares[j] : 0);
      layout.unflatten(miss, direction);
      layout.apply(1 / curvature, direction, false, false, move);
      double momentum = steps++ / (steps + 2.0);
      Sums moved = layout.dual().run(new Advance(momentum), 1, y, ahead, move, room);
      point.pull();
      double[] next = flat();
      double bent = 0;
      for (int j = 0; j < columns; j++) {
        bent += miss[j] == 0 ? 0 : Math.pow(next[j] - wAhead[j], 2) / squares[j];
        wAhead[j] = next[j] + momentum * (next[j] - w[j]);
      }
      w = next;
      // The step follows the curvature that it meets; a poor guess only costs a poor bound.
      curvature = moved.get(0) > 0 ? Math.max(0.95 * curvature, 1.5 * bent / moved.get(0)) : 1;
    }
    point.changed();
    return steps;
  }

  private double[] flat() {
    double[] w = new double[low.length];
    layout.flatten(point.w(), w);
    return w;
  }

  private double miss(double[] w, int j) {
    return w[j] - Math.min(Math.max(w[j], low[j]), high[j]);
  }

  /** A column whose slope is 0 has no share to miss by; an exact repair follows for those. */
  private boolean isNear(double[] w, double share) {
    for (int j = 0; j < w.length; j++) {
      double miss = miss(w, j);
      if (miss != w[j] && Math.abs(miss) > share * Math.abs(w[j])) {
        return false;
      }
    }
    return true;
  }

  /** Gives each kinked row its room, which falls with the residual beyond {@code near}. */
  private record Ease(double near) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      ConvexFunction function = block.function();
      boolean kinked = block.traits().isElementwise() && !block.traits().isSmooth();
      for (int i = from; kinked && i < to; i++) {
        double range = function.maxSlope(i) - function.minSlope(i);
        if (Double.isFinite(range)) {
          vectors[0][i] = range / (1 + Math.pow(Math.abs(vectors[1][i]) / near, 2));
        }
      }
    }
  }

  /** A projected step from the point ahead, and a new one ahead; sums the step's squared length. */
  private record Advance(double momentum) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      ConvexFunction function = block.function();
      boolean clips = block.traits().isElementwise();
      double[] y = vectors[0];
      double[] ahead = vectors[1];
      double[] room = vectors[3];
      double square = 0;
      for (int i = from; i < to; i++) {
        double next = ahead[i] + room[i] * vectors[2][i];
        next = clips ? Math.min(Math.max(next, function.minSlope(i)), function.maxSlope(i)) : next;
        square += room[i] > 0 ? (next - ahead[i]) * (next - ahead[i]) / room[i] : 0;
        ahead[i] = next + momentum * (next - y[i]);
        y[i] = next;
      }
      sums[0] += square;
    }
  }
}
