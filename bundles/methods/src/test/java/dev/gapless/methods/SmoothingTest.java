package dev.gapless.methods;

import static dev.gapless.methods.Planted.NORMS;
import static dev.gapless.methods.Trial.square;

import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Vector;
import dev.gapless.methods.Planted.Extra;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The theorems of "Adaptive smoothing algorithms", and those of its two baselines. */
class SmoothingTest {
  /** (26), with 2 for its 3, and Corollary 1; for {@code c > 1}, (23). */
  private static LongConsumer theorem1(Trial t) {
    double beta1 = t.betaUnit / 2;
    double c = t.arguments.number("c");
    double start = (t.saddle.smoothness() + t.squaredNorm / beta1) * square(t.dx) / (2 * c);
    double constant =
        start
            + (c - 1) * t.excess(t.xCentre)
            + (c == 1 ? 2 : c + 1 + 1 / c) * beta1 * t.dualDiameter();
    return k -> t.atMost("F − F*", t.excess(t.x()), constant / (k + c - 1));
  }

  /** The iterates are those of (16), which has an auxiliary sequence in place of the momentum. */
  private static LongConsumer form16(Trial t) {
    Vector x = t.saddle.primal();
    Vector xHat = t.saddle.primal();
    Vector xTilde = t.saddle.primal();
    Vector y = t.saddle.dual();
    xTilde.set(t.xCentre);
    return k -> {
      double tau = 1.0 / k;
      double beta = tau * t.betaUnit / 2;
      xHat.set(1 - tau, x, tau, xTilde);
      y.set(t.yCentre);
      t.saddle.addApply(1 / beta, xHat, y);
      t.saddle.proxH(1 / beta, y);
      x.set(xHat);
      t.saddle.addAdjoint(-beta / t.squaredNorm, y, x);
      t.saddle.proxF(beta / t.squaredNorm, x);
      xTilde.set(1, xTilde, 1 / tau, x, -1 / tau, xHat);
      t.atMost("the distance from (16)", x.distance(t.x()), 0);
    };
  }

  @TestFactory
  Stream<DynamicTest> algorithm1() {
    Theorem theorem =
        Theorem.of("adaptive-smoothing", NORMS, SmoothingTest::theorem1)
            .in(Metric.PLAIN, Metric.DIAGONAL);
    Theorem form = Theorem.of("adaptive-smoothing", NORMS, SmoothingTest::form16).over(40);
    return Stream.of(
        theorem.holds(),
        theorem.with("c=3").holds(),
        theorem.with("variant=b").on(Planted.with(NORMS, Extra.SMOOTH_TERM)).holds(),
        form.holds(),
        form.catches(
            "(17) has x̂ − x",
            "xHat.set(1 + momentum, xNext, -momentum, x)",
            "xHat.set(1, xNext, momentum, xHat, -momentum, x)"));
  }

  /** Theorem 2, with the square that (37) drops. */
  private static LongConsumer theorem2(Trial t) {
    double gamma1 = t.gammaUnit;
    double diameter =
        Arrays.stream(t.xCentre.entries(0))
                .map(c -> square(t.instance.variableBox() + Math.abs(c)))
                .sum()
            / 2;
    return k -> {
      double infeasibility = t.infeasibility(t.x());
      t.atMost(
          "F − F*",
          t.excess(t.x()),
          (t.squaredNorm * t.yCentre.dot(t.yCentre) / (2 * gamma1) + 3 * gamma1 * diameter) / k);
      t.atMost("F* − F", -t.excess(t.x()), t.yStar.norm() * infeasibility);
      t.atMost(
          "the infeasibility",
          infeasibility,
          t.squaredNorm
              * (t.dy + Math.sqrt(square(t.dy) + 6 * square(gamma1) * diameter / t.squaredNorm))
              / (gamma1 * k));
    };
  }

  @TestFactory
  Stream<DynamicTest> onTheDual() {
    Theorem theorem =
        Theorem.of(
                "adaptive-smoothing",
                Planted.with(Planted.CONSTRAINTS, Extra.BOXED_VARIABLES),
                SmoothingTest::theorem2)
            .in(Metric.PLAIN);
    return Stream.of(
        theorem.holds(),
        theorem.catches(
            "the prox of section 5 lacks its step",
            "saddle.proxH(step, out)",
            "saddle.proxH(1, out)"));
  }

  private static LongConsumer fixed(Trial t) {
    double beta = 2 * t.betaUnit / 201;
    return k ->
        t.smoothedGapAtMost(beta, 2 * t.squaredNorm * square(t.dx) / (beta * square(k + 1.0)));
  }

  /** The paper gives the rate ln(k)/k alone; the constants are empirical. */
  private static LongConsumer variable(Trial t) {
    double alpha1 = t.arguments.number("alpha");
    double[] cost = t.instance.problem().variables().get(0).cost().orElseThrow();
    double squaredSlope = Arrays.stream(cost).map(c -> square(0.5 + Math.abs(c))).sum();
    double start = 2 * (1 / alpha1 + t.squaredNorm / t.betaUnit) * square(t.dx);
    return k ->
        t.atMost(
            "F − F*",
            t.excess(t.x()),
            (start
                    + 2
                        * (1 + Math.log((double) k))
                        * (alpha1 * squaredSlope + 2 * t.betaUnit * t.dualDiameter()))
                / (k + 1));
  }

  @TestFactory
  Stream<DynamicTest> baselines() {
    Theorem variable =
        Theorem.of("variable-smoothing", NORMS, SmoothingTest::variable)
            .in(Metric.PLAIN)
            .from(Trial.Start.ZERO)
            .over(2000);
    return Stream.of(
        Theorem.of("nesterov-smoothing", NORMS, SmoothingTest::fixed).with("budget=200").holds(),
        variable.with("alpha=0.02").holds(),
        variable.with("alpha=0.6").holds(),
        variable.with("alpha=20").holds(),
        variable
            .with("alpha=0.6")
            .catches(
                "the dual box has the radius 1 for λ",
                "saddle.proxF(alpha, nearest)",
                "saddle.proxF(2 * alpha, nearest)"));
  }
}
