package dev.gapless.methods.chambollepock;

import dev.gapless.api.Arguments;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import org.jspecify.annotations.NullMarked;

/**
 * Algorithms 1 and 2 of Malitsky and Pock, "A first-order primal-dual algorithm with linesearch"
 * (2018). The norm of {@code K} only seeds the first step.
 */
@NullMarked
final class LineSearch implements Iteration {
  /** A dual point that does not move accepts any step, so the step's growth is capped. */
  private static final double MAX_GROWTH = 1e4;

  private final Saddle saddle;
  private final Arguments arguments;
  private final double mu;
  private final Vector x;
  private Vector y;
  private Vector yTrial;
  private Vector kx;
  private Vector kxLast;
  private Vector kty;
  private Vector ktyTrial;
  private double tau;
  private double ratio;
  private double theta;

  LineSearch(Saddle saddle, double mu, Arguments arguments) {
    this.arguments = arguments;
    this.saddle = saddle;
    this.mu = mu;
    x = saddle.primal();
    kty = saddle.primal();
    ktyTrial = saddle.primal();
    y = saddle.dual();
    yTrial = saddle.dual();
    kx = saddle.dual();
    kxLast = saddle.dual();
  }

  @Override
  public void restart(Vector x0, Vector y0, double primalWeight) {
    tau = arguments.number("tau", 0.99 / (primalWeight * saddle.norm()));
    ratio = Math.pow(0.99 / (tau * saddle.norm()), 2);
    theta = 1;
    x.set(x0);
    y.set(y0);
    saddle.apply(x, kxLast);
    saddle.adjoint(y, kty);
  }

  @Override
  public void step() {
    x.add(-tau, kty);
    saddle.proxF(tau, x);
    saddle.apply(x, kx);
    double nextRatio = ratio * (1 + mu * tau);
    double safe = (mu == 0 ? 0.9 : 1) / (Math.sqrt(nextRatio) * saddle.norm());
    double trial = Math.min(tau * Math.sqrt((1 + theta) * ratio / nextRatio), MAX_GROWTH * safe);
    ratio = nextRatio;
    // A step under the safe one passes in exact arithmetic, so rounding must not refuse it.
    while (!accepts(trial) && trial > safe) {
      trial /= 2;
    }
    tau = trial;
    advance();
  }

  private boolean accepts(double trial) {
    theta = trial / tau;
    double sigma = ratio * trial;
    yTrial.set(1, y, sigma * (1 + theta), kx, -sigma * theta, kxLast);
    saddle.proxH(sigma, yTrial);
    saddle.adjoint(yTrial, ktyTrial);
    double delta = mu == 0 ? 0.9 : 1;
    return Math.sqrt(ratio) * trial * ktyTrial.distance(kty) <= delta * yTrial.distance(y);
  }

  private void advance() {
    Vector spare = y;
    y = yTrial;
    yTrial = spare;
    spare = kty;
    kty = ktyTrial;
    ktyTrial = spare;
    spare = kxLast;
    kxLast = kx;
    kx = spare;
  }

  @Override
  public Vector primal() {
    return x;
  }

  @Override
  public Vector dual() {
    return y;
  }
}
