package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Cutoff;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import dev.gapless.kit.linear.Cholesky;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Moves nearly feasible multipliers onto the dual constraints that matter, by the least change to
 * the entries that have room. Shrinking alone gives up the worst column's violation on the whole
 * bound, and cannot help a free variable at all.
 */
final class Repair {
  /** Up to this many columns the change is found by a factorisation, and beyond by iteration. */
  private static final int DIRECT = 1500;

  private static final int ROUNDS = 7;

  private final Layout layout;
  private final DualPoint point;

  /** For each column the value that {@code w} must take, or NaN. */
  private final double[] targets;

  private final BlockVector room;
  private final BlockVector change;

  /** The residuals, and infinity for a row whose multiplier was pushed out of its range. */
  private final BlockVector distances;

  private final BlockVector direction;
  private final double tolerance;
  private double work;

  Repair(Layout layout, DualPoint point, double tolerance) {
    this.tolerance = tolerance;
    this.layout = layout;
    this.point = point;
    targets = new double[layout.columns()];
    room = layout.termVector();
    change = room.like();
    distances = room.like();
    direction = layout.primal().vector();
  }

  /** Whether shrinking cannot bring an entry inside: 0 is not strictly between its slopes. */
  static boolean isTight(VariableBlock variable, int j) {
    double atZero = -variable.linear(j);
    return variable.function().minSlope(j) >= atZero || variable.function().maxSlope(j) <= atZero;
  }

  /** Whether this many tight columns can be repaired exactly. */
  static boolean canFix(int tight) {
    return tight <= DIRECT;
  }

  /** The work of the last repair. */
  double work() {
    return work;
  }

  /**
   * Repairs the point, and hands over each bound on the way.
   *
   * @param fully whether to fix the columns that shrinking could handle, too
   * @param enough takes a bound, with the point as it then is, and says whether to stop
   */
  void run(BlockVector x, boolean fully, DoublePredicate enough) {
    work = 0;
    Arrays.fill(targets, Double.NaN);
    for (int round = 0; round < ROUNDS && pin(x, fully, round == 0); round++) {
      Columns pinned = new Columns(targets.length, j -> !Double.isNaN(targets[j]));
      double used = makeRoom(x, pinned.count(), round);
      if (used == 0) {
        round = Math.max(round, ROUNDS - 2);
        continue;
      }
      if (pinned.count() > DIRECT) {
        work +=
            layout.stepWork()
                * (2
                    + new WideRepair(layout, point, targets)
                        .run(distances, room, pinned.count(), tolerance / 5));
        // Iteration leaves more than rounding, which the tight columns cannot forgive.
        double done = work;
        if (!enough.test(point.bound(x, true))) {
          run(x, false, enough);
          work += done;
        }
        return;
      }
      move(pinned, factorised(pinned, errors(pinned), used), round < ROUNDS - 1);
      if (enough.test(point.bound(x, true))) {
        return;
      }
    }
  }

  /** Sets how freely each multiplier may move, and counts those that may. */
  private double makeRoom(BlockVector x, int pinned, int round) {
    if (round == ROUNDS - 1) {
      // The last resort moves them all, and leaves the rest to shrinking.
      return layout
          .dual()
          .run(new Room(Double.POSITIVE_INFINITY), 1, room, point.y(), change)
          .get(0);
    }
    if (round == 0) {
      layout.residual(x, distances);
    }
    // Too few multipliers may be inside their range; those of the smallest residuals cost least to
    // move.
    long wanted = (long) ((1.1 + 0.15 * round) * pinned) + 4L * (round + 1);
    double cutoff = Cutoff.of(layout, distances, wanted).score();
    return layout.dual().run(new Room(cutoff), 1, room, point.y(), distances).get(0);
  }

  /** Gives targets to the columns that need one, and tells whether any column is off its target. */
  private boolean pin(BlockVector x, boolean fully, boolean first) {
    boolean off = false;
    for (VariableBlock variable : layout.variables()) {
      ConvexFunction function = variable.function();
      double[] w = point.w().entries(variable.index());
      double[] entries = x.entries(variable.index());
      boolean kinked = variable.traits().isElementwise() && variable.traits().isHomogeneous();
      for (int j = 0; j < w.length; j++) {
        int column = variable.firstColumn() + j;
        if (Double.isNaN(targets[column]) && (fully || isTight(variable, j))) {
          double low = function.minSlope(j);
          double high = function.maxSlope(j);
          if (w[j] >= high || w[j] <= low) {
            targets[column] = w[j] >= high ? high : low;
          } else if (first && fully && kinked && entries[j] != 0) {
            // Off its kink, an entry's slope is the whole of the range's end.
            double end = entries[j] > 0 ? high : low;
            targets[column] = Double.isFinite(end) ? end : Double.NaN;
          }
        }
        off |= Math.abs(w[j] - targets[column]) > point.rounding(variable, j);
      }
    }
    return off;
  }

  private double[] errors(Columns pinned) {
    double[] w = new double[targets.length];
    layout.flatten(point.w(), w);
    double[] errors = new double[pinned.count()];
    Arrays.setAll(errors, k -> w[pinned.get(k)] - targets[pinned.get(k)]);
    return errors;
  }

  /**
   * Solves {@code (K_Aᵀ R K_A) u = errors} for the pinned columns {@code A} and the room {@code R}.
   */
  private double[] factorised(Columns pinned, double[] errors, double rows) {
    int order = pinned.count();
    double[] gram =
        layout.collect(
            (term, weights) -> pinned.gram(term, row -> weights[row]), room, order * order);
    new Cholesky(gram, order, layout.context()).solve(errors);
    work += order * (4.0 * rows + order * (rows / 2 + order / 6.0) / 4);
    return errors;
  }

  /** Records {@code change = R K_A u}. */
  private void spread(Columns pinned, double[] u) {
    double[] all = new double[targets.length];
    for (int k = 0; k < u.length; k++) {
      all[pinned.get(k)] = u[k];
    }
    layout.unflatten(all, direction);
    layout.apply(1, direction, false, false, change);
    layout.dual().run(Step.WEIGH, 0, change, room);
  }

  private void move(Columns pinned, double[] u, boolean clip) {
    spread(pinned, u);
    point.y().add(1, change);
    if (clip) {
      layout.dual().run(Step.CLIP, 0, point.y(), distances);
    }
    point.changed();
    point.pull();
    work += 2 * layout.stepWork();
  }

  private enum Step implements TileTask {
    WEIGH {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
          vectors[0][i] *= vectors[1][i];
        }
      }
    },
    CLIP {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        ConvexFunction function = block.function();
        double[] y = vectors[0];
        for (int i = from; block.traits().isElementwise() && i < to; i++) {
          double inside = Math.min(Math.max(y[i], function.minSlope(i)), function.maxSlope(i));
          vectors[1][i] = inside == y[i] ? vectors[1][i] : Double.POSITIVE_INFINITY;
          y[i] = inside;
        }
      }
    }
  }

  /**
   * How freely each multiplier may move: its distance from the ends of its range. Counts those that
   * may.
   */
  private record Room(double cutoff) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      ConvexFunction function = block.function();
      double[] room = vectors[0];
      double[] y = vectors[1];
      double typical =
          Math.sqrt(block.context().kernels().dot(y, from, y, from, to - from) / (to - from));
      int count = 0;
      for (int i = from; i < to; i++) {
        double low = function.minSlope(i);
        double high = function.maxSlope(i);
        double slack = Math.min(y[i] - low, high - y[i]);
        if (!block.traits().isElementwise() || slack == Double.POSITIVE_INFINITY) {
          room[i] = low == high ? 0 : typical;
        } else {
          double range = Double.isFinite(high - low) ? high - low : typical;
          double lent =
              Math.abs(vectors[2][i]) < cutoff && !block.traits().isSmooth() ? 1e-3 * range : 0;
          room[i] =
              cutoff == Double.POSITIVE_INFINITY && slack == 0 ? range : Math.max(0, slack) + lent;
        }
        count += room[i] > 0 ? 1 : 0;
      }
      sums[0] += count;
    }
  }
}
