package dev.gapless.impl.finish;

import dev.gapless.api.Context;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The simplex method of Barrodale and Roberts (1973) for the problem of {@link InteriorPoint}: a
 * step goes past every kink beyond which the objective still falls. It takes the steepest edge,
 * with columns of length 1. A column outside the first basis is held where it is, on its kink or
 * not, so any point is a start.
 */
final class Simplex implements Solution {
  /** Ties are broken by moving kinks this share of the typical residual. */
  private static final double NUDGE = 1e-11;

  /** An edge is level if it falls by less than this share of the multipliers' length. */
  private static final double LEVEL = 1e-13;

  /** The inverse has drifted if it leaves this share of the multipliers' length unbalanced. */
  private static final double DRIFT = 1e-8;

  private final Reduced problem;
  private final Context context;
  private final int dense;
  private final Tableau tableau;
  private final double[] cost;
  private final double[] x;

  // By item, as the tableau counts them. The slope of a held item is 0.
  private final double[] low;
  private final double[] high;
  private final double[] start;
  private final double[] residual;
  private final double[] slopes;
  private final boolean[] held;

  /** By column, once the solve has ended. */
  private final boolean[] onKink;

  private final double[] scores;
  private final Crossings crossings;
  private double nudge;
  private double length;
  private double work;
  private boolean drifted;

  /** Takes over the problem's entries. */
  Simplex(Reduced problem, Basis basis, Context context) {
    this.problem = problem;
    this.context = context;
    int n = problem.columns();
    dense = problem.dense;
    x = new double[n];
    cost = new double[n];
    scores = new double[n];
    onKink = new boolean[n];
    low = byItem(problem.low, false);
    high = byItem(problem.high, false);
    start = byItem(problem.residual, true);
    slopes = byItem(problem.multipliers, false);
    residual = new double[dense + n];
    held = new boolean[dense + n];
    crossings = new Crossings(dense + 1);
    double[] scales = Arrays.stream(problem.lengths).map(size -> 1 / size).toArray();
    Arrays.setAll(cost, j -> problem.cost[j] * scales[j]);
    for (int i = 0; i < dense; i++) {
      scale(problem.entries, i * n, scales);
    }
    tableau = new Tableau(problem.entries, dense, n, basis, context);
    for (int edge = 0; edge < n; edge++) {
      held[tableau.held(edge)] = true;
    }
  }

  private static void scale(double[] entries, int at, double[] scales) {
    for (int j = 0; j < scales.length; j++) {
      entries[at + j] *= scales[j];
    }
  }

  private double[] byItem(double[] byRow, boolean primal) {
    double[] values = new double[dense + problem.columns()];
    System.arraycopy(byRow, 0, values, 0, dense);
    for (int k = 0; k < problem.picks.length; k++) {
      double size = problem.lengths[problem.picks[k]];
      values[dense + problem.picks[k]] = byRow[dense + k] * (primal ? size : 1 / size);
    }
    return values;
  }

  /**
   * Pivots until no edge falls.
   *
   * @return false if the budget ran out, or the step came to the row that stands for the rest
   */
  boolean solve(double budget) {
    begin();
    int edge = steepest();
    while (edge >= 0 && work < budget && pivot(edge)) {
      context.checkStop();
      work += tableau.pivotWork();
      edge = steepest();
    }
    if (edge < 0) {
      end();
    }
    return edge < 0;
  }

  private void begin() {
    settle();
    double sum = 0;
    double square = 0;
    for (int item = 0; item < held.length; item++) {
      sum += item == dense - 1 ? 0 : Math.abs(residual[item]);
      square += item < dense ? slopes[item] * slopes[item] : 0;
    }
    length = Math.sqrt(square);
    nudge = NUDGE * (sum + Math.abs(residual[dense - 1]) / problem.settled) / held.length;
    SplittableRandom random = new SplittableRandom(0);
    for (int item = 0; item < held.length; item++) {
      if (held[item]) {
        residual[item] = item < dense ? 0 : residual[item];
        slopes[item] = 0;
      } else {
        if (Math.abs(residual[item]) <= nudge) {
          // A tied item keeps the side of its multiplier.
          residual[item] = Math.copySign(nudge * (1 + random.nextDouble()), side(item));
        }
        slopes[item] = residual[item] > 0 ? high[item] : low[item];
      }
    }
    tableau.price(cost, slopes, this::score);
  }

  /** Positive if an item's slope is nearer its high end, and negative if nearer its low one. */
  private double side(int item) {
    return 2 * slopes[item] - low[item] - high[item];
  }

  /** Puts the held rows exactly on their kinks, and measures the residuals. */
  private void settle() {
    measure();
    tableau.cancel(residual, x);
    measure();
  }

  private void measure() {
    tableau.apply(x, residual);
    context.kernels().add(1, start, 0, residual, 0, start.length);
  }

  /** The slope that a held item has once it moves one way. */
  private double slope(int item, double way) {
    return (residual[item] == 0 ? way : residual[item]) > 0 ? high[item] : low[item];
  }

  /** The way in which an edge falls more. */
  private double way(int edge) {
    int item = tableau.held(edge);
    return tableau.rate(edge) + slope(item, 1) < 0 ? 1 : -1;
  }

  private void score(int edge) {
    double way = way(edge);
    double fall = -way * (tableau.rate(edge) + slope(tableau.held(edge), way));
    scores[edge] = fall > LEVEL * length ? fall / Math.sqrt(tableau.squaredLength(edge)) : 0;
  }

  private int steepest() {
    int best = -1;
    double most = LEVEL * length;
    for (int edge = 0; edge < scores.length; edge++) {
      if (scores[edge] > most) {
        best = edge;
        most = scores[edge];
      }
    }
    return best;
  }

  private boolean pivot(int edge) {
    int leaving = tableau.held(edge);
    double way = way(edge);
    double slope = slope(leaving, way);
    double rate = way * (tableau.rate(edge) + slope);
    held[leaving] = false;
    setSlope(tableau.release(edge), slope);
    findCrossings(way);
    while (!crossings.isEmpty()) {
      double step = crossings.nearest();
      int mover = crossings.take();
      int item = tableau.item(mover);
      if (item == dense - 1) {
        return false;
      }
      rate += Math.abs(tableau.speed(mover)) * (high[item] - low[item]);
      if (rate >= -LEVEL * length) {
        advance(way * step);
        residual[item] = 0;
        held[item] = true;
        setSlope(mover, 0);
        tableau.hold(mover, this::score);
        return true;
      }
      setSlope(mover, slopes[item] == high[item] ? low[item] : high[item]);
    }
    return false;
  }

  private void findCrossings(double way) {
    crossings.clear();
    for (int mover = 0; mover <= dense; mover++) {
      int item = tableau.item(mover);
      double speed = way * tableau.speed(mover);
      // The slope tells the side: the residual of an item on its kink may have either sign.
      crossings.add(side(item) * speed < 0, mover, -residual[item] / speed);
    }
    crossings.order();
  }

  private void setSlope(int mover, double slope) {
    int item = tableau.item(mover);
    tableau.bend(mover, slope - slopes[item]);
    slopes[item] = slope;
  }

  private void advance(double step) {
    for (int mover = 0; mover <= dense; mover++) {
      residual[tableau.item(mover)] += step * tableau.speed(mover);
    }
  }

  /** Takes the nudges back, and refines the point and the multipliers once. */
  private void end() {
    for (int j = 0, item = dense; j < x.length; j++, item++) {
      onKink[j] = held[item] && residual[item] == 0;
      x[j] = onKink[j] ? -start[item] : residual[item] - start[item];
    }
    settle();
    for (int j = 0; j < x.length; j++) {
      onKink[j] |= Math.abs(residual[dense + j]) <= nudge;
    }
    for (int pass = 0; pass < 2; pass++) {
      tableau.price(cost, slopes, edge -> {});
      double square = 0;
      for (int edge = 0; edge < x.length && tableau.held(edge) < dense; edge++) {
        slopes[tableau.held(edge)] -= tableau.rate(edge);
        square += tableau.rate(edge) * tableau.rate(edge);
      }
      drifted = !(Math.sqrt(square) <= DRIFT * length);
    }
  }

  /** The multiplications so far. */
  double work() {
    return work;
  }

  /** The last vertex, unless its inverse has gathered too much rounding. */
  Basis basis() {
    return drifted ? Basis.EMPTY : tableau.basis();
  }

  @Override
  public double step(int column) {
    return x[column] / problem.lengths[column];
  }

  @Override
  public double multiplier(int row) {
    return Math.min(Math.max(slopes[row], low[row]), high[row]);
  }

  @Override
  public boolean isOnKink(int row) {
    return onKink[problem.picks[row - dense]];
  }
}
