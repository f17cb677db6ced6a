package dev.gapless.methods.falsgard;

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
import dev.gapless.kit.method.Momentum;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Smoothing;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The dual scheme with the augmented Lagrangian as its smoother, {@code x* = argmin f(x) + (γ/2)
 * dist(Kx − b + ŷ/γ, C)²}: Algorithm 3 of Tran-Dinh and Cevher, "An optimal first-order primal-dual
 * gap reduction framework for constrained convex optimization". The paper leaves the subproblem
 * open; here restarted FISTA solves it.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "falsgard",
    summary = "fast augmented Lagrangian gap reduction: 1/k² in outer steps, each an inner solve")
public final class Falsgard implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Options.first("gamma", "the penalty γ₀"),
        Parameter.number(
                "accuracy", "an inner solve ends at a step of this relative length, divided by k²")
            .positive()
            .orElse(1e-4),
        Parameter.integer("inner", "the most steps of an inner solve").atLeast(1).orElse(1000));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    return Plan.general(structure);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final Arguments arguments;
    private final Smoothing side;
    private final Subproblem subproblem;
    private final Vector x;
    private final Vector xStar;
    private final Vector kx;
    private final Vector kxStar;
    private final Vector y;
    private final Vector yHat;
    private double gamma;
    private double tau;
    private double beta;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      side = Smoothing.ofPrimal(saddle);
      subproblem = new Subproblem(saddle, arguments.number("accuracy"), arguments.integer("inner"));
      x = saddle.primal();
      xStar = saddle.primal();
      kx = saddle.dual();
      kxStar = saddle.dual();
      y = saddle.dual();
      yHat = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      // Step 1
      gamma = arguments.number("gamma", 10 / side.unit());
      tau = Momentum.next(1);
      beta = 1 / gamma;
      // (62)
      xStar.set(x0);
      subproblem.solve(gamma, y0, xStar);
      x.set(xStar);
      saddle.apply(x, kx);
      side.maximizeAtImage(beta, kx, y);
    }

    @Override
    public void step() {
      // (FALSGARD), lines 1 and 2
      side.maximizeAtImage(beta, kx, yHat);
      yHat.set(1 - tau, y, tau, yHat);
      subproblem.solve(gamma, yHat, xStar);
      // Line 3, with the prox that a general h needs
      saddle.apply(xStar, kxStar);
      y.set(1, yHat, gamma, kxStar);
      saddle.proxH(gamma, y);
      // Line 4, and steps 3 and 5
      kx.set(1 - tau, kx, tau, kxStar);
      x.set(1 - tau, x, tau, xStar);
      beta *= 1 - tau;
      tau = Momentum.next(tau);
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
    public Vector restartPoint() {
      return xStar;
    }
  }
}
