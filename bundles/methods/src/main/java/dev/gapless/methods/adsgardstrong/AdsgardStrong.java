package dev.gapless.methods.adsgardstrong;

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
import dev.gapless.kit.method.Momentum;
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Smoothing;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The dual scheme with {@code x* = argmin f(x) + ⟨Kᵀŷ, x⟩} on the strongly convex blocks: sections
 * 7.2 and 7.3 of Tran-Dinh and Cevher, "An optimal first-order primal-dual gap reduction framework
 * for constrained convex optimization". Any other block is smoothed by {@code γ}, as in Algorithm
 * 2.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "adsgard-strong",
    summary =
        "dual gap reduction that leaves strongly convex variables unsmoothed; 1/k² if all are")
public final class AdsgardStrong implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(Options.first("gamma", "γ₀ of the variables that are not strongly convex"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    if (structure.variableTraits().stream().noneMatch(traits -> traits.strongConvexity() > 0)) {
      return Plan.needs("a strongly convex function on some variable, such as elastic_net");
    }
    // A weight for each entry would leave the block with the modulus of its worst one.
    return Plan.in(Metric.BLOCK, Metric.DIAGONAL, Metric.PLAIN);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements Iteration {
    /** Section 7.3 needs 2: with 3/2, β falls faster than (48) allows. */
    private static final double C = 2;

    private final Saddle saddle;
    private final Arguments arguments;
    private final Smoothing side;
    private final boolean[] strong;

    /** The smoothed dual's gradient has the Lipschitz constant {@code strongPart + weakPart/γ}. */
    private final double strongPart;

    private final double weakPart;
    private final Vector x;
    private final Vector xStar;
    private final Vector kx;
    private final Vector kxStar;
    private final Vector y;
    private final Vector yHat;
    private double gamma0;
    private double tau;
    private double beta;
    private long k;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      side = Smoothing.ofPrimal(saddle);
      strong = new boolean[saddle.structure().blocks()];
      double strongSum = 0;
      double weakSum = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < strong.length; i++) {
        double square = Math.pow(saddle.norm(i), 2);
        double mu = saddle.convexityF(i);
        strong[i] = mu > 0;
        strongSum += strong[i] ? square / mu : 0;
        weakSum += strong[i] ? 0 : square;
        least = strong[i] ? Math.min(least, mu) : least;
      }
      strongPart = Math.min(strongSum, side.squaredNorm() / least);
      weakPart = Math.min(weakSum, side.squaredNorm());
      x = saddle.primal();
      xStar = saddle.primal();
      kx = saddle.dual();
      kxStar = saddle.dual();
      y = saddle.dual();
      yHat = saddle.dual();
    }

    private double gamma(long k) {
      return (C + 1) * gamma0 / (k + C + 1);
    }

    /** Section 7.3 prints (strongPart + weakPart)/γ, which is too small for γ > 1. */
    private double lipschitz(long k) {
      return weakPart == 0 ? strongPart : strongPart + weakPart / gamma(k);
    }

    /** τ and β of step k: those of section 7.2 if every block is strong, else of Algorithm 2. */
    private void schedule() {
      tau = weakPart == 0 ? Momentum.next(k == 0 ? 1 : tau) : C / (k + C + 1);
      beta = tau * tau * lipschitz(k + 1) / (1 - tau);
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      gamma0 = arguments.number("gamma", weakPart / side.unit());
      k = 0;
      schedule();
      // (68), which is printed with the centre added twice
      minimize(gamma0, y0);
      x.set(xStar);
      kx.set(kxStar);
      side.maximizeAtImage(beta, kx, y);
    }

    @Override
    public void step() {
      // (ADSGARD_μ), lines 1 and 2
      side.maximizeAtImage(beta, kx, yHat);
      yHat.set(1 - tau, y, tau, yHat);
      minimize(gamma(k + 1), yHat);
      kx.set(1 - tau, kx, tau, kxStar);
      // Line 3, with the prox that a general h needs
      double sigma = 1 / lipschitz(k + 1);
      y.set(1, yHat, sigma, kxStar);
      saddle.proxH(sigma, y);
      x.set(1 - tau, x, tau, xStar);
      k++;
      schedule();
    }

    /** The Lagrangian's minimiser at a multiplier, and its product with K. */
    private void minimize(double gamma, Vector multiplier) {
      saddle.adjoint(multiplier, xStar);
      for (int i = 0; i < strong.length; i++) {
        Vector block = xStar.block(i);
        if (strong[i]) {
          saddle.minimizeF(block);
        } else {
          block.set(1, side.start(), -1 / gamma, block);
          saddle.proxF(1 / gamma, block);
        }
      }
      saddle.apply(xStar, kxStar);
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
