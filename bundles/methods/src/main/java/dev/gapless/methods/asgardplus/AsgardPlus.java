package dev.gapless.methods.asgardplus;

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
import dev.gapless.kit.method.Options;
import dev.gapless.kit.method.Smoothing;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/**
 * {@code x⁺ = prox[f/L_k](x̂ − Kᵀy*_β(x̂)/L_k)} with momentum and a falling {@code β}: Algorithm 1
 * of Tran-Dinh, "A unified convergence rate analysis of the accelerated smoothed gap reduction
 * algorithm". Its three theorems differ only in the sequences; see {@link Regime}.
 */
@NullMarked
@Component(service = Method.class)
@Plugin(
    kind = Kind.METHOD,
    name = "asgard-plus",
    summary = "smoothed gap reduction at the rate that the moduli allow: 1/k, 1/k² or linear")
public final class AsgardPlus implements Method {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice(
            "regime",
            "general is Theorem 1; strong, Theorem 2, needs f strongly convex; smooth is Theorem 2"
                + " on the dual, and needs g smooth; linear, Theorem 3, needs both",
            "auto",
            "general",
            "strong",
            "smooth",
            "linear"),
        Options.first("beta", "β₀"));
  }

  @Override
  public Plan plan(Structure structure, Arguments arguments) {
    boolean strong = Options.isStronglyConvex(structure);
    // Without any curvature, the modulus of the conjugate would be infinite.
    boolean smooth =
        structure.termTraits().stream().allMatch(Traits::isSmooth)
            && structure.termTraits().stream().anyMatch(traits -> traits.smoothness() > 0);
    String regime = arguments.text("regime");
    if (!strong && (regime.equals("strong") || regime.equals("linear"))) {
      return Plan.needs("a strongly convex function on every variable, for the regime " + regime);
    }
    if (!smooth && (regime.equals("smooth") || regime.equals("linear"))) {
      return Plan.needs("every term to be smooth, for the regime " + regime);
    }
    // Whitening moves f into g, where neither modulus survives.
    boolean moduli =
        regime.equals("auto")
            ? (strong && smooth) || ((strong || smooth) && Options.isAsPrinted(arguments))
            : !regime.equals("general");
    return moduli ? Plan.unwhitened() : Plan.general(structure);
  }

  @Override
  public Iteration start(Saddle saddle, Arguments arguments) {
    String name = arguments.text("regime");
    Regime regime =
        name.equals("auto")
            ? Regime.choose(saddle, Options.isAsPrinted(arguments))
            : Regime.valueOf(name.toUpperCase(Locale.ROOT));
    return new State(saddle, regime, arguments);
  }

  private static final class State implements Iteration {
    private final Smoothing side;
    private final Regime regime;
    private final double muF;
    private final double muH;
    private final Arguments arguments;
    private final Vector x;
    private final Vector xHat;
    private final Vector xNext;
    private final Vector y;

    /** The theorems' dual point. A restart wants the last one, so then no average is kept. */
    private final @Nullable Vector yTilde;

    private double tau;
    private double beta;

    State(Saddle saddle, Regime regime, Arguments arguments) {
      this.regime = regime;
      this.arguments = arguments;
      side = regime == Regime.SMOOTH ? Smoothing.ofDual(saddle) : Smoothing.ofPrimal(saddle);
      muF = regime.ownModulus(saddle);
      muH = regime == Regime.LINEAR ? saddle.convexityH() : 0;
      x = side.point();
      xHat = side.point();
      xNext = side.point();
      y = side.multiplier();
      yTilde = Options.isAsPrinted(arguments) ? side.multiplier() : null;
    }

    @Override
    public void restart(Vector x0, Vector y0, double primalWeight) {
      side.restart(x0, y0, primalWeight);
      x.set(side.start());
      xHat.set(x);
      if (yTilde != null) {
        yTilde.set(side.centre());
      }
      tau = regime.firstTau(side.squaredNorm(), muF, muH);
      beta = arguments.number("beta", regime.firstBeta(side, muF, muH));
    }

    @Override
    public void step() {
      // Steps 4 and 5. Without its floor, the linear regime's β underflows.
      double tauNext = regime.nextTau(tau);
      double betaNext = Math.max(beta / (1 + tauNext), 1e-8 * muH);
      double lipschitz = side.squaredNorm() / (muH + beta);
      double growth = (side.squaredNorm() / (muH + betaNext) + muF) / (lipschitz + muF);
      double eta = tau * (1 - tau) / (tau * tau + growth * tauNext);
      // Step 6. The centre is the fixed ẏ, and not the last y.
      side.maximize(beta, xHat, y);
      side.descend(1 / lipschitz, xHat, y, xNext);
      xHat.set(1 + eta, xNext, -eta, x);
      x.set(xNext);
      if (yTilde != null) {
        yTilde.set(1 - tau, yTilde, tau, y);
      }
      tau = tauNext;
      beta = betaNext;
    }

    private Vector multiplier() {
      return yTilde != null ? yTilde : y;
    }

    @Override
    public Vector primal() {
      return side.isDual() ? multiplier() : x;
    }

    @Override
    public Vector dual() {
      return side.isDual() ? x : multiplier();
    }
  }
}
