package dev.gapless.methods.chambollepock;

import dev.gapless.api.Arguments;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import org.jspecify.annotations.NullMarked;

/** Algorithm 2 of Chambolle and Pock; with {@code μ = 0} it is their Algorithm 1. */
@NullMarked
final class FixedSteps implements Iteration {
  private final Saddle saddle;
  private final Arguments arguments;
  private final double mu;
  private Vector x;
  private Vector extrapolated;
  private final Vector y;
  private double tau;
  private double sigma;

  FixedSteps(Saddle saddle, double mu, Arguments arguments) {
    this.arguments = arguments;
    this.saddle = saddle;
    this.mu = mu;
    x = saddle.primal();
    extrapolated = saddle.primal();
    y = saddle.dual();
  }

  @Override
  public void restart(Vector x0, Vector y0, double primalWeight) {
    tau = arguments.number("tau", 0.99 / (primalWeight * saddle.norm()));
    sigma = Math.pow(0.99 / saddle.norm(), 2) / tau;
    x.set(x0);
    extrapolated.set(x0);
    y.set(y0);
  }

  @Override
  public void step() {
    // y⁺ = prox[σh](y + σKx̄)
    saddle.addApply(sigma, extrapolated, y);
    saddle.proxH(sigma, y);
    // x⁺ = prox[τf](x − τKᵀy⁺), written over x̄
    Vector next = extrapolated;
    saddle.adjoint(y, next);
    next.set(1, x, -tau, next);
    saddle.proxF(tau, next);
    // θ = 1/√(1 + 2μτ), and x̄⁺ = x⁺ + θ(x⁺ − x), written over x
    double theta = 1 / Math.sqrt(1 + 2 * mu * tau);
    tau *= theta;
    sigma /= theta;
    x.set(1 + theta, next, -theta, x);
    extrapolated = x;
    x = next;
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
