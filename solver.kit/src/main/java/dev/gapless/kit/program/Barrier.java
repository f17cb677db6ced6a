package dev.gapless.kit.program;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Primal-dual interior-point steps on a balanced form: Mehrotra's predictor and corrector, "On the
 * implementation of a primal-dual interior point method" (1992), and Gondzio's centrality
 * correctors (1996).
 *
 * <p>The values {@code v} are {@code x} and a stand-in for {@code Ax}. Each finite limit that is
 * not an equation has a slack {@code t = ±(v − limit) > 0} and a multiplier {@code z > 0}.
 */
final class Barrier {
  private static final int CORRECTORS = 2;

  /**
   * How much more is added to the pivot of a variable without limits, which would swamp its rows.
   */
  private static final double FREE = 1e4;

  private final Newton newton;
  private final Form form;
  private final int n;
  private final int size;
  private final double floor;

  /** For each limit: whose it is, 1 if it is a lower one or else −1, and where it lies. */
  private final int[] owner;

  private final double[] sign;
  private final double[] limit;
  private final double[] t;
  private final double[] z;
  private final double[] v;
  private final double[] pair;

  /** What is missed of stationarity, of {@code Ax = v}, and of each slack's definition. */
  private final double[] dualMiss;

  private final double[] rowMiss;
  private final double[] slackMiss;
  private final double[] stiffness;
  private double primalError;
  private double dualError;
  private double gapError;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Step(
      double[] pair, double[] v, double[] t, double[] z, double primal, double dual) {}

  /**
   * Starts; {@code floor} is added to the diagonal that is factorised, and trades accuracy for
   * stability.
   */
  Barrier(Newton newton, double floor) {
    this.floor = floor;
    this.newton = newton;
    form = newton.form();
    n = form.columns();
    size = form.size();
    double[] ends = Form.join(form.lower(), form.upper());
    int[] finite =
        IntStream.range(0, 2 * size)
            .filter(e -> Double.isFinite(ends[e]) && !form.isFixed(e % size))
            .toArray();
    owner = Arrays.stream(finite).map(e -> e % size).toArray();
    sign = Arrays.stream(finite).mapToDouble(e -> e < size ? 1 : -1).toArray();
    limit = Arrays.stream(finite).mapToDouble(e -> ends[e]).toArray();
    t = new double[finite.length];
    z = new double[finite.length];
    slackMiss = new double[finite.length];
    v = new double[size];
    pair = new double[size];
    dualMiss = new double[size];
    rowMiss = new double[size];
    stiffness = new double[size];
    begin();
    measure();
  }

  /** Mehrotra's start: least squares, then a shift well into the interior. */
  private void begin() {
    double[] sizes = new double[size];
    Arrays.setAll(sizes, k -> form.isFixed(k) ? (k < n ? Form.INFINITY : 0) : 1);
    newton.factor(sizes, k -> 1e-8);
    Arrays.setAll(pair, k -> k < n ? form.clip(k, 0) : 0);
    double[] image = form.image(pair);
    double[] side = new double[size];
    Arrays.setAll(side, k -> k < n ? 0 : form.clip(k, 0) - image[k]);
    double[] move = newton.solve(side);
    Arrays.setAll(pair, k -> k < n ? pair[k] + move[k] : 0);
    double[] moved = form.image(pair);
    Arrays.setAll(v, k -> k < n ? pair[k] : form.isFixed(k) ? form.lower()[k] : moved[k]);
    Arrays.setAll(side, k -> k < n ? -moved[k] : 0);
    System.arraycopy(newton.solve(side), n, pair, n, size - n);
    double[] costs = form.image(pair);
    Arrays.setAll(t, e -> sign[e] * (v[owner[e]] - limit[e]));
    Arrays.setAll(z, e -> sign[e] * (owner[e] < n ? costs[owner[e]] : -pair[owner[e]]));
    double primalShift = Math.max(1, -1.5 * Arrays.stream(t).min().orElse(0));
    double dualShift = Math.max(1, -1.5 * Arrays.stream(z).min().orElse(0));
    for (int e = 0; e < t.length; e++) {
      t[e] += primalShift;
      // A far limit, which often stands for none, must not outweigh the others.
      z[e] = (z[e] + dualShift) * Math.min(1, 100 * primalShift / t[e]);
    }
  }

  private void measure() {
    double[] image = form.image(pair);
    double objective = form.constant();
    double misfit = 0;
    double largestValue = 1;
    double largestForce = 1;
    for (int k = 0; k < size; k++) {
      dualMiss[k] = form.isFixed(k) ? 0 : k < n ? image[k] : -pair[k];
      rowMiss[k] = k < n ? 0 : image[k] - v[k];
      objective += k < n ? pair[k] * (form.cost()[k] + Form.dot(form.q(), k, pair) / 2) : 0;
      largestValue = Math.max(largestValue, 1e-4 * Math.abs(v[k]));
      largestForce = Math.max(largestForce, k < n ? 0 : 1e-4 * Math.abs(pair[k]));
    }
    primalError = 0;
    dualError = 0;
    for (int e = 0; e < t.length; e++) {
      dualMiss[owner[e]] -= sign[e] * z[e];
      slackMiss[e] = sign[e] * (v[owner[e]] - limit[e]) - t[e];
      primalError = Math.max(primalError, Math.abs(slackMiss[e]) / (largestValue + t[e]));
      misfit += t[e] * z[e];
    }
    for (int k = 0; k < size; k++) {
      primalError = Math.max(primalError, Math.abs(rowMiss[k]) / largestValue);
      dualError = Math.max(dualError, Math.abs(dualMiss[k]) / largestForce);
    }
    gapError = misfit / Math.max(1e-3, Math.abs(objective));
  }

  /** The relative errors in feasibility, in stationarity and in complementarity. */
  double[] errors() {
    return new double[] {primalError, dualError, gapError};
  }

  /** The current pair, with {@code x} within its limits. */
  double[] pair() {
    return IntStream.range(0, size)
        .mapToDouble(k -> k < n ? form.clip(k, pair[k]) : pair[k])
        .toArray();
  }

  void step() {
    Arrays.fill(stiffness, 0);
    double[] change = new double[t.length];
    for (int e = 0; e < t.length; e++) {
      stiffness[owner[e]] += z[e] / t[e];
      change[e] = -t[e] * z[e];
    }
    double[] sizes = new double[size];
    for (int k = 0; k < size; k++) {
      stiffness[k] = form.isFixed(k) ? Form.INFINITY : stiffness[k];
      sizes[k] = k < n ? stiffness[k] : 1 / stiffness[k];
    }
    // The pivots of x are forces over lengths, and those of the rows the inverse.
    double force = typical(pair, n, size) / typical(pair, 0, n);
    newton.factor(
        sizes, k -> k >= n ? floor / force : (stiffness[k] == 0 ? FREE : 1) * floor * force);
    Step step = direction(change);
    if (t.length > 0) {
      double mean = meanProduct(step, 0, 0);
      double ratio = meanProduct(step, Math.min(1, step.primal), Math.min(1, step.dual)) / mean;
      double target = mean * Math.min(1, Math.max(1e-6, ratio * ratio * ratio));
      for (int e = 0; e < t.length; e++) {
        change[e] += target - step.t[e] * step.z[e];
      }
      step = centred(direction(change), change, target);
    }
    take(step);
    measure();
  }

  private static double typical(double[] values, int from, int to) {
    return Math.max(1, Arrays.stream(values, from, to).map(Math::abs).average().orElse(0));
  }

  private double meanProduct(Step step, double primal, double dual) {
    double sum = 0;
    for (int e = 0; e < t.length; e++) {
      sum += (t[e] + primal * step.t[e]) * (z[e] + dual * step.z[e]);
    }
    return sum / t.length;
  }

  /**
   * Pulls the products that would end a longer step towards the target, while that lengthens it.
   */
  private Step centred(Step first, double[] change, double target) {
    Step step = first;
    for (int round = 0; round < CORRECTORS && Math.min(step.primal, step.dual) < 0.9; round++) {
      double primal = Math.min(1, 1.5 * step.primal + 0.1);
      double dual = Math.min(1, 1.5 * step.dual + 0.1);
      for (int e = 0; e < t.length; e++) {
        double product = (t[e] + primal * step.t[e]) * (z[e] + dual * step.z[e]);
        change[e] +=
            Math.max(
                -10 * target, Math.min(Math.max(product, 0.1 * target), 10 * target) - product);
      }
      Step trial = direction(change);
      if (!(Math.min(trial.primal, trial.dual) > 1.01 * Math.min(step.primal, step.dual))) {
        break;
      }
      step = trial;
    }
    return step;
  }

  /** Newton's direction that removes the misses and changes each product {@code tz} by so much. */
  private Step direction(double[] change) {
    double[] force = new double[size];
    for (int e = 0; e < t.length; e++) {
      force[owner[e]] += sign[e] * (change[e] - z[e] * slackMiss[e]) / t[e];
    }
    double[] side = new double[size];
    for (int k = 0; k < size; k++) {
      force[k] -= dualMiss[k];
      side[k] = k < n ? force[k] : stiffness[k] > 0 ? force[k] / stiffness[k] - rowMiss[k] : 0;
    }
    double[] move = newton.solve(side);
    double[] dv = move.clone();
    for (int k = n; k < size; k++) {
      // Of the two equations that give it, each is accurate where the other cancels.
      dv[k] =
          stiffness[k] > 1
              ? (force[k] + move[k]) / stiffness[k]
              : Form.dot(form.a(), k - n, move) + rowMiss[k];
    }
    double[] dt = new double[t.length];
    double[] dz = new double[t.length];
    double primal = 0.5;
    double dual = 0.5;
    for (int e = 0; e < t.length; e++) {
      dt[e] = sign[e] * dv[owner[e]] + slackMiss[e];
      dz[e] = (change[e] - z[e] * dt[e]) / t[e];
      primal = Math.max(primal, -dt[e] / t[e]);
      dual = Math.max(dual, -dz[e] / z[e]);
    }
    // Q ties the reduced costs to x, so both must go equally far.
    double common = form.q().values().length > 0 ? Math.max(primal, dual) : 0;
    return new Step(move, dv, dt, dz, 1 / Math.max(primal, common), 1 / Math.max(dual, common));
  }

  private void take(Step step) {
    double share = Math.min(0.9995, Math.max(0.9, Math.min(step.primal, step.dual)));
    double primal = Math.min(1, share * step.primal);
    double dual = Math.min(1, share * step.dual);
    for (int k = 0; k < size; k++) {
      v[k] += primal * step.v[k];
      pair[k] += (k < n ? primal : dual) * step.pair[k];
    }
    for (int e = 0; e < t.length; e++) {
      t[e] += primal * step.t[e];
      z[e] += dual * step.z[e];
    }
  }
}
