package dev.gapless.methods.halpernadmm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code v ← (k+1)/(k+2) R(v) + v₀/(k+2)}, with {@code R} the Peaceman–Rachford map of the
 * splitting {@code u = Kx}: ADMM with Halpern's anchor, as in Sun, Yuan, Zhang and Zhao,
 * "Accelerating preconditioned ADMM via degenerate proximal point mappings" (2024). Its whole state
 * is the one vector {@code v = Kx + y/ρ}, and each step solves a least-squares problem exactly.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "halpern-admm",
    summary = "ADMM with Halpern's anchor; one factorisation removes all correlation",
    tags = "auto")
public final class HalpernAdmm implements Method {
  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    if (!structure.canWhiten()) {
      return Plan.needs("operators that can be factorised in the memory at hand");
    }
    return Plan.in(Metric.WHITENED).withFit(structure.whiteningPays() ? 2 : 0.5);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final Vector x;
    private final Vector y;
    private final Vector v;
    private final Vector anchor;
    private final Vector kx;
    private final Vector mismatch;
    private double rho;
    private long k;

    State(Saddle saddle) {
      this.saddle = saddle;
      x = saddle.primal();
      y = saddle.dual();
      v = saddle.dual();
      anchor = saddle.dual();
      kx = saddle.dual();
      mismatch = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      rho = primalWeight;
      x.set(x0);
      saddle.apply(x, kx);
      v.set(1, kx, 1 / rho, y0);
      anchor.set(v);
      split();
      k = 0;
    }

    @Override
    public void step() {
      // R(v) = v + 2(Kx − u), with u = v − y/ρ
      saddle.apply(x, kx);
      mismatch.set(1, kx, -1, v, 1 / rho, y);
      double keep = (k + 1.0) / (k + 2.0);
      v.set(keep, v, 2 * keep, mismatch, 1 - keep, anchor);
      split();
      k++;
    }

    /** The two half-steps of ADMM at the current {@code v}. */
    private void split() {
      // y = ρ(v − u), with u = prox[g/ρ](v)
      y.set(rho, v);
      saddle.proxH(rho, y);
      // x⁺ = argmin f + (ρ/2)‖Kx − (2u − v)‖², taken as a correction to x: then the rounding of
      // the factorisation slows the method a little, but does not move its fixed point.
      kx.set(1, v, -2 / rho, y, -1, kx);
      saddle.addAdjoint(1, kx, x);
      saddle.proxF(1 / rho, x);
    }

    @Override
    public Vector primal() {
      return x;
    }

    @Override
    public Vector dual() {
      return y;
    }

    @Override
    public double residual() {
      return mismatch.norm();
    }
  }
}
