package dev.gapless.methods.padmm;

import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Penalty;
import org.jspecify.annotations.NullMarked;

/** (6.2): Algorithm 3.1 with {@code u = Kx̂ − (w − y)/ρ} eliminated, by the prox of {@code g*}. */
@NullMarked
final class Composite implements Iteration {
  private final Saddle saddle;
  private final Penalty penalty;
  private final Vector x;
  private final Vector xHat;
  private final Vector xTilde;
  private final Vector kx;
  private final Vector kxHat;
  private final Vector kxTilde;
  private final Vector y;
  private final Vector w;
  private final Vector residual;

  Composite(Saddle saddle, Penalty penalty) {
    this.saddle = saddle;
    this.penalty = penalty;
    x = saddle.primal();
    xHat = saddle.primal();
    xTilde = saddle.primal();
    kx = saddle.dual();
    kxHat = saddle.dual();
    kxTilde = saddle.dual();
    y = saddle.dual();
    w = saddle.dual();
    residual = saddle.dual();
  }

  @Override
  public void restart(Vector x0, Vector y0, double primalWeight) {
    penalty.restart(primalWeight);
    x.set(x0);
    xTilde.set(x0);
    y.set(y0);
    saddle.apply(x, kx);
    kxTilde.set(kx);
    residual.clear();
  }

  @Override
  public void step() {
    double tau = penalty.tau();
    double rho = penalty.rho();
    xHat.set(1 - tau, x, tau, xTilde);
    kxHat.set(1 - tau, kx, tau, kxTilde);
    // The paper's line before (6.2) has the multiplier with the wrong sign.
    w.set(1, y, rho, kxHat);
    saddle.proxH(rho, w);
    double beta = 2 * rho * saddle.norm() * saddle.norm() + saddle.smoothness();
    saddle.adjoint(w, x);
    saddle.addGradient(1, xHat, x);
    x.set(1, xHat, -1 / beta, x);
    saddle.proxF(1 / beta, x);
    xTilde.set(1, xTilde, 1 / tau, x, -1 / tau, xHat);
    saddle.apply(xTilde, kxTilde);
    kx.set(1 - tau, kx, tau, kxTilde);
    // r⁺ = Kx⁺ − Kx̂ + (w − y)/ρ, and y⁺ = y + (ρ/2)(r⁺ − (1 − τ)r)
    kxHat.set(1, kxHat, -1 / rho, w, 1 / rho, y);
    y.add(-rho * (1 - tau) / 2, residual);
    residual.set(1, kx, -1, kxHat);
    y.add(rho / 2, residual);
    penalty.advance();
  }

  @Override
  public Vector primal() {
    return x;
  }

  /** The last estimate of the multiplier, which lies much nearer to y* than the slow y does. */
  @Override
  public Vector dual() {
    return w;
  }
}
