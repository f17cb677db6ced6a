package dev.gapless.impl.finish;

import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.Optional;

/** The columns that may move; every other one stays on its kink. Variables lie end to end here. */
final class ColumnSet {
  private final Layout layout;
  private final double[] kinks;
  private final double[] low;
  private final double[] high;
  private final double[] cost;
  private final double[] curvature;
  private final double[] lengths;
  private final boolean[] working;
  private final double[] x;
  private final double[] w;
  private int count;

  private ColumnSet(Layout layout) {
    this.layout = layout;
    int n = layout.columns();
    kinks = new double[n];
    low = new double[n];
    high = new double[n];
    cost = new double[n];
    working = new boolean[n];
    x = new double[n];
    w = new double[n];
    curvature = new double[n];
    lengths = new double[n];
  }

  /** The set, if each entry's function has one kink and at most a ridge beside it. */
  static Optional<ColumnSet> of(Layout layout, Sizes sizes) {
    BlockVector kinks = layout.primal().vector();
    BlockVector straight = kinks.view(j -> Ridge.curvature(layout.variables().get(j)) == 0);
    if (layout.primal().run(Kinks.FIND, 1, straight).get(0) > 0) {
      return Optional.empty();
    }
    ColumnSet set = new ColumnSet(layout);
    if (!layout.variables().stream().allMatch(set::read)) {
      return Optional.empty();
    }
    layout.flatten(kinks, set.kinks);
    double[] squares = sizes.columnSquares();
    Arrays.setAll(set.lengths, j -> Math.sqrt(squares[j]));
    return Optional.of(set);
  }

  private boolean read(VariableBlock variable) {
    int first = variable.firstColumn();
    for (int j = 0; j < variable.size(); j++) {
      low[first + j] = variable.function().minSlope(j);
      high[first + j] = variable.function().maxSlope(j);
      cost[first + j] = variable.linear(j);
      curvature[first + j] = Ridge.curvature(variable);
    }
    return Ridge.curvature(variable) == 0
        || (Ridge.slopes(variable, -1, low, first) && Ridge.slopes(variable, 1, high, first));
  }

  boolean isCurved() {
    return Arrays.stream(curvature).anyMatch(mu -> mu > 0);
  }

  int count() {
    return count;
  }

  /** Begins with the columns that are off their kinks. */
  void select(BlockVector point) {
    layout.flatten(point, x);
    count = 0;
    for (int j = 0; j < x.length; j++) {
      working[j] = x[j] != kinks[j] || (low[j] == high[j] && lengths[j] > 0);
      count += working[j] ? 1 : 0;
    }
  }

  /** The same, and these columns too. */
  void select(BlockVector point, int[] kept) {
    select(point);
    for (int j : kept) {
      count += working[j] ? 0 : 1;
      working[j] = true;
    }
  }

  /** Takes {@code −Kᵀy}, and counts the columns that it would pull off their kinks. */
  int violated(BlockVector pull) {
    layout.flatten(pull, w);
    int violated = 0;
    for (int j = 0; j < w.length; j++) {
      w[j] -= cost[j] + curvature[j] * x[j];
      violated += !working[j] && room(j) < 0 ? 1 : 0;
    }
    return violated;
  }

  private double room(int j) {
    return lengths[j] > 0
        ? Math.min(w[j] - low[j], high[j] - w[j]) / lengths[j]
        : Double.POSITIVE_INFINITY;
  }

  /** Adds up to this many of the columns that are nearest to moving. */
  void widen(int more) {
    double[] rooms = new double[w.length];
    for (int j = 0; j < w.length; j++) {
      rooms[j] = working[j] ? Double.POSITIVE_INFINITY : room(j);
    }
    double[] sorted = rooms.clone();
    Arrays.sort(sorted);
    double most = Math.min(sorted[Math.min(more, w.length) - 1], Double.MAX_VALUE);
    for (int j = 0; j < w.length; j++) {
      if (rooms[j] <= most) {
        working[j] = true;
        count++;
      }
    }
  }

  Columns columns() {
    return new Columns(working.length, j -> working[j]);
  }

  /** A small problem with its costs and the rows of the penalties, and room for the dense rows. */
  Reduced reduce(Columns columns, int dense) {
    int[] picks = new int[columns.count()];
    int kinked = 0;
    double square = 0;
    for (int k = 0; k < picks.length; k++) {
      picks[kinked] = k;
      kinked += low[columns.get(k)] < high[columns.get(k)] ? 1 : 0;
    }
    for (int j = 0; j < w.length; j++) {
      square += lengths[j] > 0 ? Math.pow((Math.abs(w[j]) + Math.abs(cost[j])) / lengths[j], 2) : 0;
    }
    Reduced reduced = new Reduced(dense, Arrays.copyOf(picks, kinked), columns.count());
    Arrays.setAll(reduced.curvature, k -> curvature[columns.get(k)]);
    Arrays.setAll(
        reduced.cost, k -> cost[columns.get(k)] + reduced.curvature[k] * x[columns.get(k)]);
    Arrays.setAll(reduced.lengths, k -> lengths[columns.get(k)] > 0 ? lengths[columns.get(k)] : 1);
    for (int k = 0; k < kinked; k++) {
      int j = columns.get(picks[k]);
      double open = Slopes.open(Math.sqrt(square) * lengths[j]);
      reduced.setRow(
          dense + k,
          Slopes.close(low[j], open),
          Slopes.close(high[j], open),
          x[j] - kinks[j],
          w[j]);
    }
    return reduced;
  }

  /** Writes a solution, with the entries that end on their kinks exactly there. */
  void spread(Solution solution, Reduced reduced, Columns columns, BlockVector out) {
    double[] moved = x.clone();
    for (int k = 0; k < columns.count(); k++) {
      moved[columns.get(k)] += solution.step(k);
    }
    for (int k = 0, row = reduced.dense; k < reduced.picks.length; k++, row++) {
      int j = columns.get(reduced.picks[k]);
      moved[j] = solution.isOnKink(row) ? kinks[j] : moved[j];
    }
    layout.unflatten(moved, out);
  }
}
