package dev.gapless.impl.certify;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * When to try a {@link IterativeRepair}. One costs as much as dozens of steps, so it waits until it
 * may succeed.
 */
final class RepairTiming {
  /** A gap of up to this many tolerances is expected to close. */
  static final double NEAR = 20;

  /** The objective must have been still while the solve grew by this factor. */
  private static final double STILL = 1.4;

  /**
   * A repair wins back most of what the dual residual seems to cost: up to this many tolerances.
   */
  private static final double MISFIT = 8;

  /** The steps that a repair may take, beside a quarter as many as the solve has. */
  private static final int SPARE_STEPS = 150;

  private final NavigableMap<Double, Double> objectives = new TreeMap<>();
  private double next;
  private boolean triedLast;

  /**
   * Notes a check, and tells whether to repair now.
   *
   * @param steps of the solve so far
   * @param allowed the distance from the optimum that the tolerance allows
   * @param closing whether the residuals would end the solve
   */
  boolean isDue(
      double steps, PrimalMeasure primal, DualMeasure dual, double allowed, boolean closing) {
    Map.Entry<Double, Double> earlier = objectives.floorEntry(steps / STILL);
    objectives.headMap(earlier == null ? 0 : earlier.getKey()).clear();
    objectives.put(steps, primal.objective());
    if (closing && !triedLast) {
      triedLast = true;
      return true;
    }
    return steps >= next
        && earlier != null
        && Math.abs(earlier.getValue() - primal.objective()) <= allowed
        && primal.misfit() <= allowed
        && dual.misfit() <= MISFIT * allowed;
  }

  /** The most steps for each stage of a repair. */
  static int limit(double steps) {
    return SPARE_STEPS + (int) Math.min(1e6, steps / 4);
  }

  /**
   * Notes a repair that left a gap of this many tolerances. Gaps fall about as the square of the
   * steps.
   */
  void missed(double steps, double tolerances) {
    next = steps * (tolerances < 4 ? 1.1 * Math.sqrt(Math.max(1.1, tolerances)) : 2);
  }
}
