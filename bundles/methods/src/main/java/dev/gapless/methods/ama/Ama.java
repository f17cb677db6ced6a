package dev.gapless.methods.ama;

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
import dev.gapless.kit.method.Options;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code x = argmin f(x) + ⟨y, Kx⟩}, {@code y⁺ = prox[ηh](y + ηKx)} with {@code η = μ/‖K‖²}:
 * Tseng's alternating minimisation algorithm, (1.5) of Tran-Dinh and Cevher, "Splitting the
 * smoothed primal-dual gap: optimal alternating direction methods".
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "ama",
    summary = "Tseng's alternating minimisation, for a strongly convex f; a baseline")
public final class Ama implements Method {
  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    // It has no momentum to drop and no parameter to adapt, so a restart would change nothing.
    return Options.isStronglyConvex(structure)
        ? Plan.in(Metric.BLOCK, Metric.DIAGONAL, Metric.PLAIN).withRestarts(false)
        : Plan.needs(
            "a strongly convex function on every variable, such as elastic_net with no intercept");
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final double eta;
    private final Vector x;
    private final Vector y;

    State(Saddle saddle) {
      this.saddle = saddle;
      eta = saddle.convexityF() / (saddle.norm() * saddle.norm());
      x = saddle.primal();
      y = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      y.set(y0);
    }

    @Override
    public void step() {
      // (1.5), line 1
      saddle.adjoint(y, x);
      saddle.minimizeF(x);
      // Lines 2 and 3 in one, by Moreau's identity
      saddle.addApply(eta, x, y);
      saddle.proxH(eta, y);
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
}
