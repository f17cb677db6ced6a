package dev.gapless.methods.scvxpadmm;

import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Penalty;
import org.jspecify.annotations.NullMarked;

/** (6.3): Algorithm 4.1 with {@code u = Kx̂ − (w − y)/ρ} eliminated, by the prox of {@code g*}. */
@NullMarked
final class Composite implements Iteration {
  private final Saddle saddle;
  private final Penalty penalty;
  private final Primal primal;
  private final Vector y;
  private final Vector w;
  private final Vector kxHat;
  private final Vector residual;

  Composite(Saddle saddle, Penalty penalty, Primal primal) {
    this.saddle = saddle;
    this.penalty = penalty;
    this.primal = primal;
    y = saddle.dual();
    w = saddle.dual();
    kxHat = saddle.dual();
    residual = saddle.dual();
  }

  @Override
  public void restart(Vector x0, Vector y0, double primalWeight) {
    penalty.restart(primalWeight);
    primal.restart(x0);
    y.set(y0);
    residual.clear();
  }

  @Override
  public void step() {
    double tau = penalty.tau();
    double rho = penalty.rho();
    kxHat.set(1 - tau, primal.kx, tau, primal.kxTilde);
    w.set(1, y, rho, kxHat);
    saddle.proxH(rho, w);
    primal.step(tau, rho, w);
    // r⁺ = Kx⁺ − Kx̂ + (w − y)/ρ, and y⁺ = y + (ρ/2)(r⁺ − (1 − τ)r)
    kxHat.set(1, kxHat, -1 / rho, w, 1 / rho, y);
    y.add(-rho * (1 - tau) / 2, residual);
    residual.set(1, primal.kx, -1, kxHat);
    y.add(rho / 2, residual);
    penalty.advance();
  }

  @Override
  public Vector primal() {
    return primal.x;
  }

  @Override
  public Vector dual() {
    return w;
  }
}
