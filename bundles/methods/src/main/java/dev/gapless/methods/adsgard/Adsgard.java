package dev.gapless.methods.adsgard;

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
 * {@code ŷ = (1−τ)y + τ y*_β(x)}, a gradient step from there on the smoothed dual, and an average
 * of the primal minimisers: Algorithm 2 of Tran-Dinh and Cevher, "An optimal first-order
 * primal-dual gap reduction framework for constrained convex optimization".
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "adsgard",
    summary = "smoothed gap reduction with two dual steps and one primal prox")
public final class Adsgard implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(Options.first("gamma", "γ₀"));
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
    /** The paper's c̄₂, for quadratic smoothers. */
    private static final double C = 1.5;

    private final Saddle saddle;
    private final Arguments arguments;
    private final Smoothing primalSide;
    private final Smoothing dualSide;
    private final Vector x;
    private final Vector xStar;
    private final Vector kx;
    private final Vector kxStar;
    private final Vector y;
    private final Vector yHat;
    private double gamma0;
    private long k;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      primalSide = Smoothing.ofPrimal(saddle);
      dualSide = Smoothing.ofDual(saddle);
      x = saddle.primal();
      xStar = saddle.primal();
      kx = saddle.dual();
      kxStar = saddle.dual();
      y = saddle.dual();
      yHat = saddle.dual();
    }

    // The sequences of step 5.
    private static double tau(long k) {
      return C / (k + C + 1);
    }

    private double gamma(long k) {
      return (C + 1) * gamma0 / (k + C + 1);
    }

    private double beta(long k) {
      return tau(k) * tau(k) * dualSide.squaredNorm() / (gamma(k + 1) * (1 - tau(k)));
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      primalSide.restart(x0, y0, primalWeight);
      dualSide.restart(x0, y0, primalWeight);
      gamma0 = arguments.number("gamma", dualSide.unit());
      k = 0;
      // (51)
      dualSide.maximize(gamma0, y0, x);
      saddle.apply(x, kx);
      primalSide.maximizeAtImage(beta(0), kx, y);
    }

    @Override
    public void step() {
      double tau = tau(k);
      double sigma = gamma(k + 1) / dualSide.squaredNorm();
      // (ADSGARD), line 1
      primalSide.maximizeAtImage(beta(k), kx, yHat);
      yHat.set(1 - tau, y, tau, yHat);
      // (53) and line 2, with the prox that a general h needs
      dualSide.maximize(gamma(k + 1), yHat, xStar);
      saddle.apply(xStar, kxStar);
      y.set(1, yHat, sigma, kxStar);
      saddle.proxH(sigma, y);
      // Line 3
      kx.set(1 - tau, kx, tau, kxStar);
      x.set(1 - tau, x, tau, xStar);
      k++;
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
