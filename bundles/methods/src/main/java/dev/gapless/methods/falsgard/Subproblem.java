package dev.gapless.methods.falsgard;

import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Momentum;
import dev.gapless.kit.method.Smoothing;
import org.jspecify.annotations.NullMarked;

/** Minimises the augmented Lagrangian by FISTA, ever more accurately from one call to the next. */
@NullMarked
final class Subproblem {
  private static final double ROUNDING = 1e-13;

  private final Saddle saddle;
  private final Smoothing side;
  private final double accuracy;
  private final int maxSteps;
  private final Vector point;
  private final Vector next;
  private final Vector move;
  private final Vector y;
  private long calls;

  Subproblem(Saddle saddle, double accuracy, int maxSteps) {
    this.saddle = saddle;
    this.accuracy = accuracy;
    this.maxSteps = maxSteps;
    side = Smoothing.ofPrimal(saddle);
    point = saddle.primal();
    next = saddle.primal();
    move = saddle.primal();
    y = saddle.dual();
  }

  /** Moves {@code x} to the minimiser for this penalty and multiplier. */
  void solve(double gamma, Vector multiplier, Vector x) {
    calls++;
    double enough = saddle.primalRadius() * Math.max(ROUNDING, accuracy / calls / calls);
    // The augmented Lagrangian is the primal smoothed with β = 1/γ about the multiplier.
    side.restart(x, multiplier, 1);
    point.set(x);
    double tau = 1;
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < maxSteps && last > enough; step++) {
      saddle.context().checkStop();
      side.maximize(1 / gamma, point, y);
      side.descend(1 / (gamma * side.squaredNorm()), point, y, next);
      point.set(1, next, -1, point);
      move.set(1, next, -1, x);
      last = point.norm();
      // The momentum is dropped when it points uphill.
      tau = point.dot(move) < 0 ? 1 : tau;
      double tauNext = Momentum.next(tau);
      point.set(1, next, tauNext * (1 - tau) / tau, move);
      x.set(next);
      tau = tauNext;
    }
  }
}
