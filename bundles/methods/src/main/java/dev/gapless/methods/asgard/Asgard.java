package dev.gapless.methods.asgard;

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
import dev.gapless.kit.method.Smoothing;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * An accelerated proximal-gradient step on the smoothed primal, and one on the smoothed dual, while
 * both smoothness parameters fall as {@code 1/k}: Algorithm 1 of Tran-Dinh and Cevher, "An optimal
 * first-order primal-dual gap reduction framework for constrained convex optimization". The halves
 * share no state.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "asgard",
    summary = "accelerated smoothed gap reduction: a prox-gradient step on each smoothed side")
public final class Asgard implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "half",
            "which half runs; one alone estimates the other's point",
            "primal",
            "dual",
            "both"),
        Options.GRADIENT,
        Options.first("beta", "β₁"),
        Options.first("gamma", "γ₁"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    if (arguments.flag("gradient") && !arguments.text("half").equals("primal")) {
      return Plan.needs("half=primal to take a gradient");
    }
    return Options.withGradient(Plan.general(structure), structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return switch (arguments.text("half")) {
      case "primal" -> new Half(Smoothing.ofPrimal(saddle), saddle.smoothness(), arguments);
      case "dual" -> new Half(Smoothing.ofDual(saddle), 0, arguments);
      default ->
          new Both(
              new Half(Smoothing.ofPrimal(saddle), 0, arguments),
              new Half(Smoothing.ofDual(saddle), 0, arguments));
    };
  }

  /** The primal half; on the dual side, read γ for β and y for x. */
  private static final class Half implements Iteration {
    private final Smoothing side;
    private final double smoothness;
    private final Arguments arguments;
    private final Vector x;
    private final Vector xHat;
    private final Vector xTilde;
    private final Vector y;
    private double beta1;
    private long k;

    Half(Smoothing side, double smoothness, Arguments arguments) {
      this.side = side;
      this.smoothness = smoothness;
      this.arguments = arguments;
      x = side.point();
      xHat = side.point();
      xTilde = side.point();
      y = side.multiplier();
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      beta1 = arguments.number(side.isDual() ? "gamma" : "beta", side.unit() / 2);
      x.set(side.start());
      xTilde.set(x);
      k = 0;
    }

    @Override
    public void step() {
      // Steps 3 and 5, with the smooth term of section 7.4. Without one, q² = k/(2k + 2).
      double tau = 1.0 / (k + 1);
      double beta = 2 * beta1 / (k + 2);
      double lipschitz = smoothness + side.squaredNorm() / beta;
      double q =
          Math.sqrt(Math.max(0, 1 - tau * lipschitz / (smoothness + side.squaredNorm() / beta1)));
      // (ASGARD), lines 1 to 3
      xHat.set(1 - tau, x, tau, xTilde);
      side.maximize(beta, xHat, y);
      side.descend((1 + q) / lipschitz, xHat, y, x);
      // Lines 4 and 5 start from x̃, as (89) does; they are printed with x̂.
      xTilde.set(1, xTilde, (1 - q) / tau, x, -(1 - q) / tau, xHat);
      k++;
    }

    @Override
    public Vector primal() {
      return side.isDual() ? y : x;
    }

    @Override
    public Vector dual() {
      return side.isDual() ? x : y;
    }
  }

  private record Both(Half primalHalf, Half dualHalf) implements Iteration {
    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      primalHalf.restart(x0, y0, primalWeight);
      dualHalf.restart(x0, y0, primalWeight);
    }

    @Override
    public void step() {
      primalHalf.step();
      dualHalf.step();
    }

    @Override
    public Vector primal() {
      return primalHalf.primal();
    }

    @Override
    public Vector dual() {
      return dualHalf.dual();
    }
  }
}
