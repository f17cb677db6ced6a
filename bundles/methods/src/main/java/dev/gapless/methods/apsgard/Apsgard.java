package dev.gapless.methods.apsgard;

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
 * {@code x̂ = (1−τ)x + τ x*_γ(y)}, a proximal-gradient step from there on the smoothed primal, and
 * an average of the dual maximisers: section 6 of Tran-Dinh and Cevher, "An optimal first-order
 * primal-dual gap reduction framework for constrained convex optimization", with the smooth term of
 * section 7.4.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "apsgard",
    summary = "smoothed gap reduction with two primal steps and one dual prox")
public final class Apsgard implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(Options.GRADIENT, Options.first("beta", "β₀"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    return Options.withGradient(Plan.general(structure), structure, arguments);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    return new State(saddle, arguments);
  }

  private static final class State implements Iteration {
    private final Saddle saddle;
    private final Arguments arguments;
    private final Smoothing primalSide;
    private final Smoothing dualSide;
    private final double c;
    private final Vector x;
    private final Vector xHat;
    private final Vector y;
    private final Vector yStar;
    private final Vector gradient;

    /** The average of {@code −Kᵀy − ∇s}, which spares the prox of {@code f + s} in line 1. */
    private final Vector slope;

    private double beta0;
    private long k;

    State(Saddle saddle, Arguments arguments) {
      this.saddle = saddle;
      this.arguments = arguments;
      primalSide = Smoothing.ofPrimal(saddle);
      dualSide = Smoothing.ofDual(saddle);
      // With a smooth term, (74) needs 2 in place of the 3/2 of (59).
      c = saddle.smoothness() > 0 ? 2 : 1.5;
      x = saddle.primal();
      xHat = saddle.primal();
      gradient = saddle.primal();
      slope = saddle.primal();
      y = saddle.dual();
      yStar = saddle.dual();
    }

    // The sequences of (59).
    private double tau(long k) {
      return c / (k + c + 1);
    }

    private double beta(long k) {
      return (c + 1) * beta0 / (k + c + 1);
    }

    private double lipschitz(long k) {
      return saddle.smoothness() + primalSide.squaredNorm() / beta(k);
    }

    private double gamma(long k) {
      return tau(k) * tau(k) * lipschitz(k + 1) / (1 - tau(k));
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      primalSide.restart(x0, y0, primalWeight);
      dualSide.restart(x0, y0, primalWeight);
      beta0 = arguments.number("beta", primalSide.unit() / 2);
      k = 0;
      if (saddle.smoothness() > 0) {
        primalSide.maximize(beta0, x0, y);
        descend(lipschitz(0), x0, y);
      } else {
        // (51)
        dualSide.maximize(gamma(0), y0, x);
        primalSide.maximize(beta0, x, y);
        saddle.adjoint(y, gradient);
      }
      slope.set(-1, gradient);
    }

    @Override
    public void step() {
      double tau = tau(k);
      // (APSGARD), line 1
      dualSide.maximizeAtImage(gamma(k), slope, xHat);
      xHat.set(1 - tau, x, tau, xHat);
      // Line 2
      primalSide.maximize(beta(k + 1), xHat, yStar);
      descend(lipschitz(k + 1), xHat, yStar);
      // Line 3
      slope.set(1 - tau, slope, -tau, gradient);
      y.set(1 - tau, y, tau, yStar);
      k++;
    }

    /** (72) */
    private void descend(double lipschitz, Vector from, Vector multiplier) {
      saddle.adjoint(multiplier, gradient);
      saddle.addGradient(1, from, gradient);
      x.set(1, from, -1 / lipschitz, gradient);
      saddle.proxF(1 / lipschitz, x);
    }

    @Override
    public Vector primal() {
      return x;
    }

    /** The theorem's point is the average; a restart does better from the last maximiser. */
    @Override
    public Vector dual() {
      return Options.isAsPrinted(arguments) ? y : yStar;
    }
  }
}
