package dev.gapless.methods.scvxpadmm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Penalty;
import dev.gapless.kit.method.SplitIteration;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * PADMM with Tseng's step in {@code x̃} and {@code ρ = ρ₀/τ²}, for {@code ρ₀ ≤ μ/(4‖K‖²)}:
 * Algorithm 4.1 of Tran-Dinh and Zhu, "Augmented Lagrangian-based decomposition methods with
 * non-ergodic optimal rates". Its multiplier is −y, and its blocks x and y are u and x here.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "scvx-padmm",
    summary = "padmm for a strongly convex f: 1/k² in the last iterate")
public final class ScvxPadmm implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "update",
            "x⁺ is an average, or one more prox, which keeps zeros exact",
            "average",
            "prox"),
        Parameter.flag(
            "composite", "the form of section 6, which has the same iterates and needs no u"),
        Options.GRADIENT,
        Parameter.number("gamma", "γ₀, a proximal term on u; not in the composite form")
            .atLeast(0)
            .orElse(0),
        Parameter.number(
                "rho", "ρ₀; with it any problem is taken, but Theorem 4.1 needs at most μ/(4‖K‖²)")
            .positive()
            .optional());
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    if (arguments.flag("composite") && arguments.number("gamma") > 0) {
      return Plan.needs("gamma=0 in the composite form");
    }
    if (arguments.flag("composite") && arguments.text("update").equals("prox")) {
      return Plan.needs("update=average in the composite form");
    }
    if (!Options.isStronglyConvex(structure) && !arguments.has("rho")) {
      return Plan.needs(
          "a strongly convex function on every variable, such as elastic_net with no intercept");
    }
    return Options.withGradient(
        Plan.in(Metric.BLOCK, Metric.DIAGONAL, Metric.PLAIN), structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    double most = saddle.convexityF() / (4 * saddle.norm() * saddle.norm());
    Penalty penalty = Penalty.quadratic(saddle, arguments, most);
    Primal primal = new Primal(saddle, arguments.text("update").equals("prox"));
    return arguments.flag("composite")
        ? new Composite(saddle, penalty, primal)
        : new State(saddle, penalty, primal, arguments.number("gamma"));
  }

  private static final class State implements SplitIteration {
    private final Saddle saddle;
    private final Penalty penalty;
    private final Primal primal;
    private final double gamma;
    private final Vector u;
    private final Vector uHat;
    private final Vector uTilde;
    private final Vector y;
    private final Vector w;

    State(Saddle saddle, Penalty penalty, Primal primal, double gamma) {
      this.saddle = saddle;
      this.penalty = penalty;
      this.primal = primal;
      this.gamma = gamma;
      u = saddle.dual();
      uHat = saddle.dual();
      uTilde = saddle.dual();
      y = saddle.dual();
      w = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      penalty.restart(primalWeight);
      primal.restart(x0);
      u.set(primal.kx);
      uTilde.set(u);
      y.set(y0);
    }

    @Override
    public void step() {
      double tau = penalty.tau();
      double rho = penalty.rho();
      // Step 6, line 1
      uHat.set(1 - tau, u, tau, uTilde);
      w.set(1 - tau, primal.kx, tau, primal.kxTilde);
      // Line 2: u⁺ = argmin g(u) + ⟨y, Kx̂ − u⟩ + (ρ/2)‖Kx̂ − u‖² + (γ/2)‖u − û‖²
      u.set(1 / (rho + gamma), y, rho / (rho + gamma), w, gamma / (rho + gamma), uHat);
      saddle.proxG(1 / (rho + gamma), u);
      w.set(1, y, rho, w, -rho, u);
      // Lines 3 to 5
      uTilde.set(1, uTilde, 1 / tau, u, -1 / tau, uHat);
      primal.step(tau, rho, w);
      y.set(1, y, penalty.eta(), primal.kxTilde, -penalty.eta(), uTilde);
      penalty.advance();
    }

    @Override
    public Vector primal() {
      return primal.x;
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
