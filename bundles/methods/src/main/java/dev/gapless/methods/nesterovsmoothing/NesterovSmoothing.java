package dev.gapless.methods.nesterovsmoothing;

import dev.gapless.api.Arguments;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.function.Traits;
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
 * FISTA on {@code f(x) + g_β(Kx)} for one fixed {@code β}: the smoothing of Nesterov (2005), as in
 * (5) of Tran-Dinh, "Adaptive smoothing algorithms for nonsmooth composite convex minimization". It
 * converges to the smoothed optimum, so β is set for a budget of steps.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "nesterov-smoothing",
    summary = "FISTA on one fixed smoothing; a baseline whose error levels off")
public final class NesterovSmoothing implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.integer(
                "budget",
                "the steps that β is set for (default the iteration limit, at most 100,000)")
            .atLeast(1)
            .optional(),
        Options.first("beta", "β"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    return structure.termTraits().stream().allMatch(Traits::isLipschitz)
        ? Plan.unwhitened().withRestarts(false)
        : Plan.needs("Lipschitz terms, such as norms");
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements Iteration {
    private final Smoothing side;
    private final Arguments arguments;
    private final double budget;
    private final Vector x;
    private final Vector xHat;
    private final Vector xNext;
    private final Vector y;
    private double beta;
    private double tau;

    State(Saddle saddle, Arguments arguments) {
      this.arguments = arguments;
      side = Smoothing.ofPrimal(saddle);
      // With restarts, the budget is that of an epoch.
      long most = arguments.text("restart").equals("on") ? 100 : 100_000;
      budget =
          arguments.number("budget", (double) Math.min(saddle.settings().maxIterations(), most));
      x = saddle.primal();
      xHat = saddle.primal();
      xNext = saddle.primal();
      y = saddle.dual();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      // This balances the error of FISTA after the budget against that of the smoothing.
      beta = arguments.number("beta", 2 * side.unit() / (budget + 1));
      tau = 1;
      x.set(x0);
      xHat.set(x0);
    }

    @Override
    public void step() {
      // (5)
      side.maximize(beta, xHat, y);
      side.descend(beta / side.squaredNorm(), xHat, y, xNext);
      double tauNext = Momentum.next(tau);
      double momentum = tauNext * (1 - tau) / tau;
      xHat.set(1 + momentum, xNext, -momentum, x);
      x.set(xNext);
      tau = tauNext;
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
