package dev.gapless.methods.scvxparpd;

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
import dev.gapless.kit.method.Blocks;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Penalty;
import dev.gapless.kit.method.SplitIteration;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * ParPD with Tseng's step in {@code z̃} and {@code ρ = ρ₀/τ²}: (4.2) to (4.4) and section 5.2 of
 * Tran-Dinh and Zhu, "Augmented Lagrangian-based decomposition methods with non-ergodic optimal
 * rates". Its multiplier is −y.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "scvx-parpd",
    summary = "parpd where f and g are both strongly convex: 1/k² in the last iterate")
public final class ScvxParpd implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "update",
            "x⁺ is an average, or one more prox, which keeps zeros exact",
            "average",
            "prox"),
        Blocks.PARAMETER,
        Parameter.flag("proven", "double the majorant, to the one that the proof covers"),
        Options.GRADIENT,
        Options.first("rho", "ρ₀"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    boolean gradient = arguments.flag("gradient");
    if (!Options.isStronglyConvex(structure)
        || !structure.termTraits().stream()
            .allMatch(t -> t.strongConvexity() > 0 || (gradient && t.isSmooth()))) {
      return Plan.needs(
          "every function to be strongly convex, as in a lasso with elastic_net and no intercept");
    }
    return Options.withGradient(
        Plan.in(Metric.BLOCK, Metric.DIAGONAL, Metric.PLAIN), structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements SplitIteration {
    private final Saddle saddle;
    private final Penalty penalty;
    private final Blocks blocks;
    private final double majorant;
    private final boolean byProx;
    private final Vector x;
    private final Vector xHat;
    private final Vector xTilde;
    private final Vector gradient;
    private final Vector u;
    private final Vector uHat;
    private final Vector uTilde;
    private final Vector kx;
    private final Vector kxTilde;
    private final Vector y;
    private final Vector w;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      blocks = new Blocks(saddle, arguments);
      // The paper's 2 is the number of blocks, of which u is one.
      majorant = (blocks.count() + 1) * (arguments.flag("proven") ? 2 : 1);
      byProx = arguments.text("update").equals("prox");
      double least = saddle.convexityG() > 0 ? saddle.convexityG() : Double.POSITIVE_INFINITY;
      for (int i = 0; i < blocks.count(); i++) {
        least = Math.min(least, blocks.convexity(i) / blocks.squaredNorm(i));
      }
      penalty = Penalty.quadratic(saddle, arguments, least / (2 * majorant));
      x = saddle.primal();
      xHat = saddle.primal();
      xTilde = saddle.primal();
      gradient = saddle.primal();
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
      // (4.2), with the smooth term of section 5.1: w and Kᵀw are the gradients at ẑ
      xHat.set(1 - tau, x, tau, xTilde);
      uHat.set(1 - tau, u, tau, uTilde);
      w.set(1 - tau, kx, tau, kxTilde);
      w.set(1, y, rho, w, -rho, uHat);
      saddle.adjoint(w, gradient);
      saddle.addGradient(1, xHat, gradient);
      descend(tau * majorant * rho, tau * saddle.smoothness(), xTilde, uTilde, xTilde, uTilde);
      saddle.apply(xTilde, kxTilde);
      y.set(1, y, penalty.eta(), kxTilde, -penalty.eta(), uTilde);
      if (byProx) {
        // (4.3), which is printed without the number of blocks
        descend((blocks.count() + 1) * rho, saddle.smoothness(), xHat, uHat, x, u);
        saddle.apply(x, kx);
      } else {
        kx.set(1 - tau, kx, tau, kxTilde);
        u.set(1 - tau, u, tau, uTilde);
        x.set(1 - tau, x, tau, xTilde);
      }
      penalty.advance();
    }

    /** A prox step of each block by itself, of length {@code 1/(curvature ‖A_i‖² + smoothness)}. */
    private void descend(
        double curvature, double smoothness, Vector xFrom, Vector uFrom, Vector xOut, Vector uOut) {
      for (int i = 0; i < blocks.count(); i++) {
        blocks.descend(
            i, 1 / (curvature * blocks.squaredNorm(i) + smoothness), xFrom, gradient, xOut);
      }
      uOut.set(1, uFrom, 1 / curvature, w);
      saddle.proxG(1 / curvature, uOut);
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
