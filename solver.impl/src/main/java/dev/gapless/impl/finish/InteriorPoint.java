package dev.gapless.impl.finish;

import dev.gapless.api.Context;
import dev.gapless.kit.linear.Cholesky;
import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector method for a small dense {@code min ⟨c, x⟩ + Σ ρ_i((Mx + r₀)_i)},
 * where {@code ρ_i(t) = max z t} over {@code z} in {@code [low_i, high_i]}. It is the Frisch–Newton
 * method of Portnoy and Koenker (1997). The first rows of {@code M} are dense; each of the rest
 * picks one column. A ridge on {@code x} may be added.
 */
final class InteriorPoint implements Solution {
  /** About how many iterations a solve takes. */
  static final int TYPICAL_ITERATIONS = 12;

  private static final int MOST_ITERATIONS = 60;

  /** How far towards the boundary a step may go. */
  private static final double TO_BOUNDARY = 0.9995;

  private final Reduced problem;
  private final Context context;
  private final int rows;
  private final boolean curved;
  private final double[] x;
  private final double[] r;

  /** The multipliers' distances from their lower and upper ends. */
  private final double[] p;

  private final double[] q;

  /** The negative and positive parts of the residual, which are complementary to p and q. */
  private final double[] v;

  private final double[] u;
  private final double[] theta;
  private final double[] dx;
  private final double[] dz;
  private final double[] du;
  private final double[] dv;
  private final double[] pull;
  private final double[] image;
  private double primalStep;
  private double dualStep;
  private double firstGap;

  InteriorPoint(Reduced problem, Context context) {
    this.problem = problem;
    this.context = context;
    rows = problem.rows();
    curved = Arrays.stream(problem.curvature).anyMatch(mu -> mu > 0);
    x = new double[problem.columns()];
    dx = new double[problem.columns()];
    r = problem.residual.clone();
    p = new double[rows];
    q = new double[rows];
    u = new double[rows];
    v = new double[rows];
    theta = new double[rows];
    dz = new double[rows];
    du = new double[rows];
    dv = new double[rows];
    pull = new double[rows];
    image = new double[rows];
  }

  /**
   * About the work of a solve, in the units of {@code Layout.stepWork}. A factorisation costs as
   * much as a third of the width in rows.
   */
  static double work(double height, double width) {
    return (height + width / 3) * rowWork(width);
  }

  /** What one more row adds to that. */
  static double rowWork(double width) {
    return TYPICAL_ITERATIONS * (width * width / 4 + 8 * width + 300);
  }

  /** Starts near the given multipliers, with every product of complements at least {@code mu}. */
  private void start(double mu) {
    for (int i = 0; i < rows; i++) {
      double range = problem.high[i] - problem.low[i];
      double margin = Math.min(0.2 * range, mu / Math.abs(r[i]));
      p[i] = Math.min(Math.max(problem.multipliers[i] - problem.low[i], margin), range - margin);
      q[i] = Math.max(range - p[i], margin);
      double shift = mu / range * 2;
      u[i] = Math.max(r[i], 0) + shift;
      v[i] = Math.max(-r[i], 0) + shift;
    }
  }

  /**
   * Runs until the duality gap is under a target.
   *
   * @param gap about how far the start is from optimal
   * @return the iterations taken
   */
  int solve(double gap, double target) {
    firstGap = gap;
    start(Math.max(gap, target) / rows);
    double[] gram = new double[x.length * x.length];
    double infeasibility = 1;
    int iterations = 0;
    while (iterations < MOST_ITERATIONS
        && (complementarity(0, 0) > target || infeasibility > 1e-9)) {
      iterations++;
      weigh();
      problem.gram(theta, gram, context);
      Cholesky normal = new Cholesky(gram, x.length, context);
      direction(normal, 0, false);
      double now = complementarity(0, 0);
      double centring = Math.pow(complementarity(primalStep, dualStep) / now, 3);
      direction(normal, Math.min(1, centring) * now / (2 * rows), true);
      if (!(primalStep + dualStep > 1e-8)
          || !Double.isFinite(complementarity(primalStep, dualStep))) {
        break;
      }
      advance();
      infeasibility *= 1 - dualStep;
    }
    return iterations;
  }

  private void weigh() {
    for (int i = 0; i < rows; i++) {
      theta[i] = 1 / (u[i] / q[i] + v[i] / p[i]);
    }
  }

  /** Newton's direction towards the point where every product of complements is {@code mu}. */
  private void direction(Cholesky normal, double mu, boolean correct) {
    aim(mu, correct);
    for (int j = 0; j < dx.length; j++) {
      dx[j] = -problem.cost[j] - problem.curvature[j] * x[j];
    }
    problem.addAdjoint(-1, image, dx, context);
    normal.solve(dx);
    problem.apply(dx, image, context);
    follow();
  }

  private void aim(double mu, boolean correct) {
    for (int i = 0; i < rows; i++) {
      // Until they are overwritten with the step, du and dv hold the products that it aims at.
      du[i] = (correct ? mu + du[i] * dz[i] : mu) / q[i];
      dv[i] = (correct ? mu - dv[i] * dz[i] : mu) / p[i];
      pull[i] = r[i] - du[i] + dv[i];
      image[i] = multiplier(i) + theta[i] * pull[i];
    }
  }

  private void follow() {
    double primalExcess = TO_BOUNDARY;
    double dualExcess = TO_BOUNDARY;
    for (int i = 0; i < rows; i++) {
      dz[i] = theta[i] * (image[i] + pull[i]);
      du[i] += u[i] * (dz[i] / q[i] - 1);
      dv[i] -= v[i] * (dz[i] / p[i] + 1);
      primalExcess = Math.max(primalExcess, Math.max(-du[i] / u[i], -dv[i] / v[i]));
      dualExcess = Math.max(dualExcess, Math.max(dz[i] / q[i], -dz[i] / p[i]));
    }
    // A ridge ties the multipliers to the point, so both must go the same share of their way.
    double worse = curved ? Math.max(primalExcess, dualExcess) : 0;
    primalStep = TO_BOUNDARY / Math.max(primalExcess, worse);
    dualStep = TO_BOUNDARY / Math.max(dualExcess, worse);
  }

  private double complementarity(double primal, double dual) {
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      sum +=
          (q[i] - dual * dz[i]) * (u[i] + primal * du[i])
              + (p[i] + dual * dz[i]) * (v[i] + primal * dv[i]);
    }
    return sum;
  }

  private void advance() {
    context.kernels().add(primalStep, dx, 0, x, 0, x.length);
    for (int i = 0; i < rows; i++) {
      r[i] += primalStep * image[i];
      u[i] += primalStep * du[i];
      v[i] += primalStep * dv[i];
      p[i] += dualStep * dz[i];
      q[i] -= dualStep * dz[i];
    }
  }

  @Override
  public double step(int column) {
    return x[column];
  }

  /** It is taken from the nearer end of its range. */
  @Override
  public double multiplier(int row) {
    return p[row] < q[row] ? problem.low[row] + p[row] : problem.high[row] - q[row];
  }

  /** It does if its residual has shrunk more than its multiplier's room. */
  @Override
  public boolean isOnKink(int row) {
    double range = problem.high[row] - problem.low[row];
    return Math.abs(r[row]) * range <= Math.min(p[row], q[row]) / range * firstGap / rows;
  }
}
