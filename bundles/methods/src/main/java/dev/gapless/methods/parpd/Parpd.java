package dev.gapless.methods.parpd;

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
import dev.gapless.kit.method.Blocks;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Penalty;
import dev.gapless.kit.method.SplitIteration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * Linearised steps on the augmented Lagrangian of {@code Kx = u} in all blocks at once, with
 * momentum and {@code ρ = ρ₀(k + 1)}: (3.4) and section 5.2 of Tran-Dinh and Zhu, "Augmented
 * Lagrangian-based decomposition methods with non-ergodic optimal rates". Its multiplier is −y.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "parpd",
    summary =
        "parallel primal-dual decomposition: all blocks step at once, 1/k in the last iterate")
public final class Parpd implements Method {
  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Penalty.PARAMETERS.stream(),
            Stream.of(
                Blocks.PARAMETER,
                Parameter.flag("proven", "double the majorant, to the one that the proof covers"),
                Options.GRADIENT))
        .toList();
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    // Whitening mixes the variables.
    Plan plan =
        arguments.text("blocks").equals("each") ? Plan.unwhitened() : Plan.general(structure);
    return Options.withGradient(plan.withRestarts(!arguments.flag("v2")), structure, arguments);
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
      penalty = Penalty.linear(saddle, arguments);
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
      // (3.4), with the smooth term of section 5.1: w and Kᵀw are the gradients at ẑ
      xHat.set(1 - tau, x, tau, xTilde);
      uHat.set(1 - tau, u, tau, uTilde);
      w.set(1 - tau, kx, tau, kxTilde);
      w.set(1, y, rho, w, -rho, uHat);
      saddle.adjoint(w, gradient);
      saddle.addGradient(1, xHat, gradient);
      // Each block steps by itself.
      for (int i = 0; i < blocks.count(); i++) {
        blocks.descend(
            i,
            1 / (majorant * rho * blocks.squaredNorm(i) + saddle.smoothness()),
            xHat,
            gradient,
            x);
      }
      xTilde.set(1, xTilde, 1 / tau, x, -1 / tau, xHat);
      u.set(1, uHat, 1 / (majorant * rho), w);
      saddle.proxG(1 / (majorant * rho), u);
      w.set(1, w, majorant * rho, uHat, -majorant * rho, u);
      uTilde.set(1, uTilde, 1 / tau, u, -1 / tau, uHat);
      saddle.apply(xTilde, kxTilde);
      kx.set(1 - tau, kx, tau, kxTilde);
      y.set(1, y, penalty.eta(), kxTilde, -penalty.eta(), uTilde);
      penalty.advance();
    }

    @Override
    public Vector primal() {
      return x;
    }

    /** The subgradient of g at u, which lies much nearer to y* than the slow y does. */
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
