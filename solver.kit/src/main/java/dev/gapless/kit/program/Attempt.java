package dev.gapless.kit.program;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Interior-point steps on one form, until a pair passes a test or the steps stop helping. */
final class Attempt {
  private static final int MOST_STEPS = 300;

  /**
   * Steps without progress that end it: many while it is far off, few once rounding may be the
   * cause.
   */
  private static final int PATIENCE = 20;

  private static final int LATE_PATIENCE = 4;

  /** From this error on, the active limits can usually be told. */
  private static final double NEAR = 1e-8;

  private final Newton newton;
  private final Barrier barrier;
  private final ToDoubleFunction<double[]> judge;
  private final double tolerance;
  private final double[] records = {Form.INFINITY, Form.INFINITY, Form.INFINITY};
  private double[] best;
  private double bestVerdict = Form.INFINITY;
  private double[] nearest;
  private double nearestError = Form.INFINITY;
  private int steps;
  private int idle;

  /**
   * Starts.
   *
   * @param judge gives the error of a pair, which passes if that is within the tolerance
   */
  Attempt(Newton newton, double floor, ToDoubleFunction<double[]> judge, double tolerance) {
    this.newton = newton;
    this.judge = judge;
    this.tolerance = tolerance;
    barrier = new Barrier(newton, floor);
    best = barrier.pair();
    nearest = best;
  }

  /** Takes a step, and tells whether another is worth taking. */
  boolean advance() {
    barrier.step();
    steps++;
    idle++;
    double error = 0;
    double[] errors = barrier.errors();
    for (int k = 0; k < errors.length; k++) {
      error = Math.max(error, errors[k]);
    }
    for (int k = 0; k < errors.length; k++) {
      if (errors[k] < 0.8 * records[k] && records[k] > 1e-4 * error) {
        records[k] = errors[k];
        idle = 0;
      }
    }
    if (error < nearestError) {
      nearestError = error;
      nearest = barrier.pair();
    }
    if (error <= NEAR) {
      consider(barrier.pair());
    }
    boolean stuck = errors[2] > 0 && errors[2] < 1e-16 * error;
    boolean over =
        stuck
            || !(error < 1e30)
            || error < 1e-15
            || steps == MOST_STEPS
            || idle > (nearestError <= NEAR ? LATE_PATIENCE : PATIENCE);
    if (over && nearestError > NEAR) {
      consider(nearest);
    }
    return !over && !passed();
  }

  private void consider(double[] pair) {
    keep(Polish.of(newton, pair));
    if (!passed()) {
      keep(pair);
    }
  }

  private void keep(double[] pair) {
    double verdict =
        Arrays.stream(pair).allMatch(Double::isFinite) ? judge.applyAsDouble(pair) : Double.NaN;
    if (verdict <= bestVerdict) {
      bestVerdict = verdict;
      best = pair;
    }
  }

  boolean passed() {
    return bestVerdict <= tolerance;
  }

  double verdict() {
    return bestVerdict;
  }

  double[] best() {
    return best;
  }

  int steps() {
    return steps;
  }

  double takeWork() {
    return newton.takeWork();
  }
}
