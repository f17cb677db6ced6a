package dev.gapless.impl.loop;

import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import org.jspecify.annotations.Nullable;

/**
 * When to begin a new epoch, and with what primal weight. The rule is that of Applegate et al.,
 * "Practical large-scale linear programming using primal-dual hybrid gradient" (2021).
 */
final class Restarts {
  /** Steps from one look at the residual to the next. */
  private static final int LOOK = 20;

  /** Up to this step it looks more often, so that a poor first weight is soon put right. */
  private static final int EARLY = 100;

  private static final double SUFFICIENT = 0.2;
  private static final double NECESSARY = 0.8;
  private static final double LONGEST_SHARE = 0.36;

  /** A movement under this share of the expected distance is rounding, and says nothing. */
  private static final double STILL = 1e-13;

  /**
   * How far the weight may go from the first one. Along a ray, only one side moves, and it would
   * run away.
   */
  private static final double RANGE = 1e9;

  private final double firstWeight;
  private final Saddle saddle;
  private final Iteration iteration;
  private final Vector xAnchor;
  private final Vector yAnchor;
  private @Nullable Vector xProbe;
  private @Nullable Vector yProbe;
  private double weight;
  private long steps;
  private long epochStart;
  private double first;
  private double last;

  Restarts(Saddle saddle, Iteration iteration, Vector x, Vector y, double weight) {
    this.saddle = saddle;
    this.iteration = iteration;
    this.xAnchor = x;
    this.yAnchor = y;
    this.weight = weight;
    this.firstWeight = weight;
  }

  double weight() {
    return weight;
  }

  /** Call before each step but the first: the last one's points stand until then. */
  void beforeStep() {
    long inEpoch = ++steps - epochStart;
    if (inEpoch == 1) {
      first = residual();
      last = first;
    } else if (inEpoch % (steps <= EARLY ? LOOK / 4 : LOOK) == 0) {
      double now = residual();
      if (now <= SUFFICIENT * first
          || (now <= NECESSARY * first && now > last)
          || inEpoch >= LONGEST_SHARE * steps) {
        restart();
      }
      last = now;
    }
  }

  private void restart() {
    double dx = iteration.restartPoint().distance(xAnchor);
    double dy = iteration.dual().distance(yAnchor);
    if (dx > STILL * saddle.primalRadius()
        && dy > STILL * saddle.dualRadius()
        && Double.isFinite(dy / dx)) {
      weight =
          Math.min(Math.max(Math.sqrt(weight * dy / dx), firstWeight / RANGE), firstWeight * RANGE);
    }
    xAnchor.set(iteration.restartPoint());
    yAnchor.set(iteration.dual());
    iteration.restart(xAnchor, yAnchor, weight);
    epochStart = steps;
  }

  private double residual() {
    double own = iteration.residual();
    return Double.isNaN(own) ? primalDualStep() : own;
  }

  /** The length of one primal-dual step from the method's point, which is 0 only at a solution. */
  private double primalDualStep() {
    if (xProbe == null || yProbe == null) {
      xProbe = saddle.primal();
      yProbe = saddle.dual();
    }
    Vector x = iteration.restartPoint();
    Vector y = iteration.dual();
    double tau = 1 / (weight * saddle.norm() + saddle.smoothness());
    double sigma = weight / saddle.norm();
    saddle.apply(x, yProbe);
    yProbe.set(1, y, sigma, yProbe);
    saddle.proxH(sigma, yProbe);
    xProbe.set(x);
    saddle.addAdjoint(-tau, y, xProbe);
    saddle.addGradient(-tau, x, xProbe);
    saddle.proxF(tau, xProbe);
    return Math.hypot(xProbe.distance(x) / Math.sqrt(tau), yProbe.distance(y) / Math.sqrt(sigma));
  }
}
