package dev.gapless.methods.padmm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Penalty;
import dev.gapless.kit.method.SplitIteration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * An exact step in {@code u} and a linearised one in {@code x} on the augmented Lagrangian of
 * {@code Kx = u}, with momentum and {@code ρ = ρ₀(k + 1)}: Algorithm 3.1 of Tran-Dinh and Zhu,
 * "Augmented Lagrangian-based decomposition methods with non-ergodic optimal rates". Its multiplier
 * is −y, and its blocks x and y are u and x here.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "padmm",
    summary = "preconditioned ADMM with a growing penalty: 1/k in the last iterate")
public final class Padmm implements Method {
  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Penalty.PARAMETERS.stream(),
            Stream.of(
                Parameter.flag(
                    "composite",
                    "the form of section 6, which has the same iterates and needs no u"),
                Options.GRADIENT,
                Parameter.number("gamma", "γ₀, a proximal term on u; not in the composite form")
                    .atLeast(0)
                    .orElse(0)))
        .toList();
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    if (arguments.flag("composite") && arguments.number("gamma") > 0) {
      return Plan.needs("gamma=0 in the composite form");
    }
    return Options.withGradient(
        Plan.general(structure).withRestarts(!arguments.flag("v2")), structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    Penalty penalty = Penalty.linear(saddle, arguments);
    return arguments.flag("composite")
        ? new Composite(saddle, penalty)
        : new State(saddle, penalty, arguments.number("gamma"));
  }

  private static final class State implements SplitIteration {
    private final Saddle saddle;
    private final Penalty penalty;
    private final double gamma;
    private final Vector x;
    private final Vector xHat;
    private final Vector xTilde;
    private final Vector u;
    private final Vector uHat;
    private final Vector uTilde;
    private final Vector kx;
    private final Vector kxTilde;
    private final Vector y;
    private final Vector w;

    State(Saddle saddle, Penalty penalty, double gamma) {
      this.saddle = saddle;
      this.penalty = penalty;
      this.gamma = gamma;
      x = saddle.primal();
      xHat = saddle.primal();
      xTilde = saddle.primal();
      u = saddle.dual();
      uHat = saddle.dual();
      uTilde = saddle.dual();
      kx = saddle.dual();
      kxTilde = saddle.dual();
      y = saddle.dual();
      w = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      penalty.restart(primalWeight);
      x.set(x0);
      xTilde.set(x0);
      y.set(y0);
      saddle.apply(x, kx);
      kxTilde.set(kx);
      u.set(kx);
      uTilde.set(kx);
    }

    @Override
    public void step() {
      double tau = penalty.tau();
      double rho = penalty.rho();
      // Step 5, line 1
      xHat.set(1 - tau, x, tau, xTilde);
      uHat.set(1 - tau, u, tau, uTilde);
      w.set(1 - tau, kx, tau, kxTilde);
      // Line 2: u⁺ = argmin g(u) + ⟨y, Kx̂ − u⟩ + (ρ/2)‖Kx̂ − u‖² + (γ/2)‖u − û‖²
      u.set(1 / (rho + gamma), y, rho / (rho + gamma), w, gamma / (rho + gamma), uHat);
      saddle.proxG(1 / (rho + gamma), u);
      w.set(1, y, rho, w, -rho, u);
      // Line 3, with the smooth term of section 5.1
      double beta = 2 * rho * saddle.norm() * saddle.norm() + saddle.smoothness();
      saddle.adjoint(w, x);
      saddle.addGradient(1, xHat, x);
      x.set(1, xHat, -1 / beta, x);
      saddle.proxF(1 / beta, x);
      // Line 4 gives z̃; it is printed as ẑ.
      xTilde.set(1, xTilde, 1 / tau, x, -1 / tau, xHat);
      uTilde.set(1, uTilde, 1 / tau, u, -1 / tau, uHat);
      // Line 5
      saddle.apply(xTilde, kxTilde);
      kx.set(1 - tau, kx, tau, kxTilde);
      y.set(1, y, penalty.eta(), kxTilde, -penalty.eta(), uTilde);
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

    @Override
    public Vector split() {
      return u;
    }
  }
}
