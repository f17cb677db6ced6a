package dev.gapless.methods.scvxpadmm;

import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import org.jspecify.annotations.NullMarked;

/** The block {@code x} of Algorithm 4.1 with its products, which both forms move alike. */
@NullMarked
final class Primal {
  final Vector x;
  final Vector kx;
  final Vector kxTilde;
  private final Saddle saddle;
  private final boolean byProx;
  private final Vector xHat;
  private final Vector xTilde;
  private final Vector gradient;

  Primal(Saddle saddle, boolean byProx) {
    this.saddle = saddle;
    this.byProx = byProx;
    x = saddle.primal();
    xHat = saddle.primal();
    xTilde = saddle.primal();
    gradient = saddle.primal();
    kx = saddle.dual();
    kxTilde = saddle.dual();
  }

  void restart(Vector x0) {
    x.set(x0);
    xTilde.set(x0);
    saddle.apply(x, kx);
    kxTilde.set(kx);
  }

  /** One step, from the estimate {@code w = y + ρ(Kx̂ − u⁺)} of the multiplier. */
  void step(double tau, double rho, Vector w) {
    // Step 6, line 4, with the smooth term of section 5.1
    double curvature = rho * saddle.norm() * saddle.norm();
    double step = 1 / (tau * (2 * curvature + saddle.smoothness()));
    saddle.adjoint(w, gradient);
    xHat.set(1 - tau, x, tau, xTilde);
    saddle.addGradient(1, xHat, gradient);
    xTilde.add(-step, gradient);
    saddle.proxF(step, xTilde);
    saddle.apply(xTilde, kxTilde);
    // The two options for x⁺
    if (byProx) {
      double shortStep = 1 / (curvature + saddle.smoothness());
      x.set(1, xHat, -shortStep, gradient);
      saddle.proxF(shortStep, x);
      saddle.apply(x, kx);
    } else {
      kx.set(1 - tau, kx, tau, kxTilde);
      x.set(1 - tau, x, tau, xTilde);
    }
  }
}
