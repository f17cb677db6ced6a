package dev.gapless.methods;

import dev.gapless.api.Arguments;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.impl.metric.ScaledSaddle;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/**
 * One run of a method on a planted problem, and the quantities that theorems speak of. All of them
 * are in the run's metric, except the optimum, which was planted in the problem's own units.
 */
final class Trial {
  /** Where a run starts. */
  enum Start {
    ZERO,
    RANDOM,
    /** At {@code x*} and {@code −2y*}, where a bound with {@code 2y* + y₀} in it would be 0. */
    ADVERSE
  }

  final Planted planted;
  final Planted.Instance instance;
  final Saddle saddle;
  final Arguments arguments;
  final Iteration iteration;
  final Vector xStar;
  final Vector yStar;
  final Vector xCentre;
  final Vector yCentre;
  final double optimum;
  final double dx;
  final double dy;
  final double weight;

  /** {@code L ≥ ‖K‖²}. */
  final double squaredNorm;

  /** The units of β and of γ, and the reference penalty. */
  final double betaUnit;

  final double gammaUnit;
  final double rhoUnit;
  private final Vector primalScratch;
  private final Vector image;
  private final Vector dualScratch;

  Trial(
      Planted planted,
      Planted.Instance instance,
      ScaledSaddle saddle,
      Method method,
      Arguments arguments,
      Start start,
      double factor) {
    this.planted = planted;
    this.instance = instance;
    this.saddle = saddle;
    this.arguments = arguments;
    optimum = instance.optimum();
    xStar = saddle.primalStart(instance.solution());
    yStar = saddle.dualStart(instance.solution());
    xCentre = saddle.primal();
    yCentre = saddle.dual();
    primalScratch = saddle.primal();
    image = saddle.dual();
    dualScratch = saddle.dual();
    if (start == Start.RANDOM) {
      scatter(new Random(7));
    }
    weight = factor * yStar.distance(yCentre) / xStar.distance(xCentre);
    if (start == Start.ADVERSE) {
      xCentre.set(xStar);
      yCentre.set(-2, yStar);
    }
    dx = xStar.distance(xCentre);
    dy = yStar.distance(yCentre);
    squaredNorm = saddle.norm() * saddle.norm();
    betaUnit = saddle.norm() / weight;
    gammaUnit = saddle.norm() * weight;
    rhoUnit = weight / saddle.norm();
    iteration = method.start(saddle, arguments);
    iteration.restart(xCentre, yCentre, weight);
  }

  private void scatter(Random random) {
    for (int block = 0; block < saddle.structure().blocks(); block++) {
      Arrays.setAll(xCentre.entries(block), i -> random.nextGaussian());
    }
    Arrays.setAll(yCentre.entries(0), i -> random.nextGaussian());
    saddle.proxF(0.1, xCentre);
    saddle.proxH(0.1, yCentre);
  }

  Vector x() {
    return iteration.primal();
  }

  Vector y() {
    return iteration.dual();
  }

  static double square(double value) {
    return value * value;
  }

  /** Asserts an inequality of a theorem, with room for rounding alone. A NaN fails it. */
  void atMost(String what, double value, double bound) {
    if (!(value <= bound + 1e-9 * (1 + Math.abs(optimum))) || !Double.isFinite(bound)) {
      throw new Violation(what + " is " + value + ", over its bound " + bound);
    }
  }

  /** A theorem's inequality does not hold. */
  static final class Violation extends AssertionError {
    private static final long serialVersionUID = 1L;

    Violation(String message) {
      super(message);
    }
  }

  /** Whether {@code g} is one constraint. Whitening adds the penalties to it. */
  boolean isConstrained() {
    return !saddle.isWhitened() && saddle.structure().termTraits().get(0).isSet();
  }

  /** Whether {@code g} is one norm, so that {@link #dualDiameter} is known. */
  boolean isLipschitz() {
    return !saddle.isWhitened()
        && planted.loss().endsWith("_norm")
        && !planted.extras().contains(Planted.Extra.BOXED_LOSS);
  }

  /** {@code max ‖y − ẏ‖²/2} over the dual ball of a norm. */
  double dualDiameter() {
    double[] centre = yCentre.entries(0);
    return planted.loss().equals(Planted.L1)
        ? Arrays.stream(centre).map(c -> square(1 + Math.abs(c))).sum() / 2
        : square(1 + yCentre.norm()) / 2;
  }

  /** {@code F(x) − F*}; a constraint does not count. */
  double excess(Vector x) {
    saddle.apply(x, image);
    return excess(x, image);
  }

  /** {@code f(x) + s(x) + g(u) − F*}. */
  double excess(Vector x, Vector u) {
    return saddle.valueF(x) + saddle.valueS(x) + (isConstrained() ? 0 : saddle.valueG(u)) - optimum;
  }

  /** {@code ‖Kx − u‖}. */
  double mismatch(Vector x, Vector u) {
    saddle.apply(x, image);
    return image.distance(u);
  }

  /** The distance of {@code Kx} from the constraint's set. */
  double infeasibility(Vector x) {
    saddle.apply(x, dualScratch);
    saddle.proxG(1, dualScratch);
    return mismatch(x, dualScratch);
  }

  double lagrangian(Vector x, Vector y) {
    saddle.apply(x, image);
    return saddle.valueF(x) + saddle.valueS(x) + image.dot(y) - saddle.valueH(y);
  }

  /** {@code P(β; x) = max L(x, y) − (β/2)‖y − ẏ‖²}. */
  double smoothedPrimal(double beta, Vector x) {
    dualScratch.set(yCentre);
    saddle.addApply(1 / beta, x, dualScratch);
    saddle.proxH(1 / beta, dualScratch);
    return lagrangian(x, dualScratch) - beta * square(dualScratch.distance(yCentre)) / 2;
  }

  /** {@code Q(γ; y) = min L(x, y) + (γ/2)‖x − ẋ‖²}. */
  double smoothedDual(double gamma, Vector y) {
    primalScratch.set(xCentre);
    saddle.addAdjoint(-1 / gamma, y, primalScratch);
    saddle.proxF(1 / gamma, primalScratch);
    return lagrangian(primalScratch, y) + gamma * square(primalScratch.distance(xCentre)) / 2;
  }

  /** The same with a γ for each block, which may be 0 where the minimum exists without it. */
  double smoothedDual(IntToDoubleFunction gammas, Vector y) {
    double quadratic = 0;
    saddle.adjoint(y, primalScratch);
    for (int i = 0; i < saddle.structure().blocks(); i++) {
      double gamma = Math.max(1e-13, gammas.applyAsDouble(i));
      Vector block = primalScratch.block(i);
      block.set(1, xCentre, -1 / gamma, block);
      saddle.proxF(1 / gamma, block);
      quadratic += gamma * square(block.distance(xCentre)) / 2;
    }
    return lagrangian(primalScratch, y) + quadratic;
  }

  /**
   * The smoothed gap is at most {@code error}, with what follows for the objective and feasibility.
   */
  void smoothedGapAtMost(double beta, double error) {
    Vector x = x();
    atMost("P(β; x) − F*", smoothedPrimal(beta, x) - optimum, error);
    if (isLipschitz()) {
      atMost("F − F*", excess(x), error + beta * dualDiameter());
    } else if (isConstrained()) {
      // Lemma 3 of the gap reduction paper
      double infeasibility = infeasibility(x);
      atMost(
          "the infeasibility", infeasibility, beta * (dy + Math.sqrt(dy * dy + 2 * error / beta)));
      atMost("F − F*", excess(x), error + beta * yCentre.dot(yCentre) / 2);
      atMost("F* − F", -excess(x), yStar.norm() * infeasibility);
    }
  }
}
