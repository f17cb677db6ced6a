package dev.gapless.methods.fista;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.function.Traits;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Momentum;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code x⁺ = prox[f/L](x̂ − ∇s(x̂)/L)}, {@code x̂⁺ = x⁺ + η(x⁺ − x)}: Beck and Teboulle's
 * accelerated proximal gradient method (2009), with {@code F(x_k) − F* ≤ 2L‖x₀ − x*‖²/(k + 1)²}. A
 * restart clears the momentum, which makes the rate linear where the objective grows quadratically.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "fista",
    summary = "accelerated proximal gradient steps, for a smooth loss and any penalty",
    tags = "auto")
public final class Fista implements Method {
  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    if (structure.termTraits().isEmpty()
        || !structure.termTraits().stream().allMatch(Traits::isSmooth)) {
      return Plan.needs("a smooth loss, such as that of lasso or logistic");
    }
    return Plan.unwhitened().withSmoothTerms().withFit(1.5);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final double step;
    private final Vector extrapolated;
    private final Vector none;
    private Vector x;
    private Vector last;
    private double tau;

    State(Saddle saddle) {
      this.saddle = saddle;
      // A loss that does not depend on x allows any step.
      step =
          saddle.smoothness() > 0
              ? 1 / saddle.smoothness()
              : saddle.primalRadius() / saddle.dualRadius();
      x = saddle.primal();
      last = saddle.primal();
      extrapolated = saddle.primal();
      none = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      x.set(x0);
      extrapolated.set(x0);
      tau = 1;
    }

    @Override
    public void step() {
      Vector spare = last;
      last = x;
      x = spare;
      // (4.1): x⁺ = prox[f/L](x̂ − ∇s(x̂)/L)
      x.set(extrapolated);
      saddle.addGradient(-step, extrapolated, x);
      saddle.proxF(step, x);
      // (4.2) and (4.3), with τ = 1/t
      double next = Momentum.next(tau);
      double eta = next * (1 - tau) / tau;
      extrapolated.set(1 + eta, x, -eta, last);
      tau = next;
    }

    @Override
    public Vector primal() {
      return x;
    }

    @Override
    public Vector dual() {
      return none;
    }
  }
}
