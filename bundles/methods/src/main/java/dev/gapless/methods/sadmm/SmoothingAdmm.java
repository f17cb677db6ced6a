package dev.gapless.methods.sadmm;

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
import dev.gapless.kit.method.Alternation;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.SplitIteration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * ADMM with a smoothed first block, two falling penalties, an accelerated multiplier and averaged
 * iterates: Algorithm 2 of Tran-Dinh and Cevher, "Splitting the smoothed primal-dual gap: optimal
 * alternating direction methods", with the variants of section 5.5 and (6.1).
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "s-admm",
    summary = "smoothing ADMM; its enhanced form is the restarted one")
public final class SmoothingAdmm implements Method {
  @Override
  public List<Parameter> parameters() {
    return Stream.concat(
            Stream.of(
                Parameter.choice(
                    "smoother",
                    "plain smooths g; fullrank smooths f, and needs K of full column rank; strong needs f strongly convex, and smooths nothing",
                    "plain",
                    "fullrank",
                    "strong"),
                Parameter.number(
                        "condition", "‖K‖²/λmin(KᵀK), for smoother=fullrank without whitening")
                    .atLeast(1)
                    .optional(),
                Options.first("gamma", "γ₀")),
            Alternation.PARAMETERS.stream())
        .toList();
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    String smoother = arguments.text("smoother");
    if (smoother.equals("strong")) {
      return Options.isStronglyConvex(structure)
          ? Plan.in(Metric.BLOCK, Metric.DIAGONAL, Metric.PLAIN)
          : Plan.needs("a strongly convex function on every variable, for smoother=strong");
    }
    if (smoother.equals("fullrank") && !arguments.has("condition")) {
      // Whitening gives any K full column rank, and the condition number 1.
      return structure.canWhiten() && !arguments.text("subproblem").equals("linearised")
          ? Plan.in(Metric.WHITENED)
          : Plan.needs("a factorisation or --set condition, for smoother=fullrank");
    }
    return Alternation.plan(structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements SplitIteration {
    private final Saddle saddle;
    private final Arguments arguments;
    private final Alternation blocks;
    private final Vector x;
    private final Vector u;
    private final Vector r;
    private final Vector y;
    private final Vector yHat;
    private Vector centre;
    private Schedule schedule;
    private long k;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      blocks = new Alternation(saddle, arguments, !arguments.text("smoother").equals("plain"));
      x = saddle.primal();
      u = saddle.dual();
      r = saddle.dual();
      y = saddle.dual();
      yHat = saddle.dual();
      centre = y;
      schedule = Schedule.of(saddle, arguments, 1);
      // The first centre of u is a residual of 0.
      saddle.offset(u);
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      schedule = Schedule.of(saddle, arguments, primalWeight);
      centre = y0;
      k = 0;
      // (4.1)
      blocks.restart(x0, u);
      blocks.first(centre, schedule.gamma(0), 0);
      blocks.second(centre, schedule.eta(0));
      average(1);
      y.set(1, centre, schedule.eta(0), r);
    }

    @Override
    public void step() {
      double tau = schedule.tau(k);
      double eta = schedule.eta(k);
      // (5.2), line 1
      yHat.set(1 - tau, y, tau, centre, tau / schedule.beta(k), r);
      // (5.1)
      blocks.first(yHat, schedule.gamma(k + 1), schedule.rho(k));
      blocks.second(yHat, eta);
      blocks.addResidual(1, yHat, eta, y);
      average(tau);
      k++;
    }

    /** (5.2), line 2. Its left side is z̄; it is printed as ẑ. */
    private void average(double tau) {
      blocks.addResidual(1 - tau, r, tau, r);
      u.set(1 - tau, u, tau, blocks.u());
      x.set(1 - tau, x, tau, blocks.x());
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
    public Vector split() {
      return u;
    }
  }
}
