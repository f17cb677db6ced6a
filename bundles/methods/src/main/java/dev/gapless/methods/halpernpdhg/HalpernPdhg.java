package dev.gapless.methods.halpernpdhg;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code z ← (k+1)/(k+2) (2T(z) − z) + z₀/(k+2)}, with {@code T} one primal-dual hybrid gradient
 * step on {@code z = (x, y)}: the reflected, restarted Halpern iteration of Lu and Yang, "Restarted
 * Halpern PDHG for linear programming" (2024).
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "halpern-pdhg",
    summary = "reflected Halpern primal-dual steps; any problem, no factorisation",
    tags = "auto")
public final class HalpernPdhg implements Method {
  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    return Plan.unwhitened().withFit(1);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final Vector x;
    private final Vector y;
    private final Vector xNext;
    private final Vector yNext;
    private final Vector xReflected;
    private final Vector dx;
    private final Vector kdx;
    private Vector xAnchor;
    private Vector yAnchor;
    private double tau;
    private double sigma;
    private long k;

    State(Saddle saddle) {
      this.saddle = saddle;
      x = saddle.primal();
      xNext = saddle.primal();
      xReflected = saddle.primal();
      dx = saddle.primal();
      y = saddle.dual();
      yNext = saddle.dual();
      kdx = saddle.dual();
      xAnchor = x;
      yAnchor = y;
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      double eta = 0.998 / saddle.norm();
      tau = eta / primalWeight;
      sigma = eta * primalWeight;
      xAnchor = x0;
      yAnchor = y0;
      k = 0;
    }

    @Override
    public void step() {
      // The anchor's pull comes first, so that z and T(z) both stand when the step ends. At k = 0
      // it leaves z = z₀.
      double keep = k / (k + 1.0);
      y.set(2 * keep, yNext, -keep, y, 1 - keep, yAnchor);
      saddle.adjoint(y, xNext);
      x.set(keep, xReflected, 1 - keep, xAnchor);
      // x⁺ = prox[τf](x − τKᵀy)
      xNext.set(1, x, -tau, xNext);
      saddle.proxF(tau, xNext);
      // y⁺ = prox[σh](y + σK(2x⁺ − x))
      xReflected.set(2, xNext, -1, x);
      saddle.apply(xReflected, yNext);
      yNext.set(1, y, sigma, yNext);
      saddle.proxH(sigma, yNext);
      k++;
    }

    @Override
    public Vector primal() {
      return xNext;
    }

    @Override
    public Vector dual() {
      return yNext;
    }

    /** {@code ‖T(z) − z‖} in the norm in which {@code T} is firmly nonexpansive. */
    @Override
    public double residual() {
      dx.set(1, xNext, -1, x);
      saddle.apply(dx, kdx);
      // ‖dx‖²/τ − 2⟨dy, K dx⟩ + ‖dy‖²/σ = ‖dx‖²/τ − σ‖K dx‖² + ‖dy − σK dx‖²/σ
      double coupling = sigma * kdx.dot(kdx);
      kdx.set(1, yNext, -1, y, -sigma, kdx);
      return Math.sqrt(Math.max(0, dx.dot(dx) / tau - coupling) + kdx.dot(kdx) / sigma);
    }
  }
}
