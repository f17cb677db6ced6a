package dev.gapless.methods;

import static dev.gapless.methods.Planted.ELASTIC;
import static dev.gapless.methods.Planted.L1;
import static dev.gapless.methods.Trial.square;

import dev.gapless.api.method.Metric;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The theorems of "A unified convergence rate analysis", with {@code β = β_{k−1}} at step k. */
class AsgardPlusTest {
  /** The gap form of each theorem, at the saddle point; it is what the dual average is for. */
  private static void gapAtMost(Trial t, double beta, double error) {
    t.smoothedGapAtMost(beta, error);
    t.atMost(
        "the gap",
        t.lagrangian(t.x(), t.yStar) - t.lagrangian(t.xStar, t.y()),
        error + beta * square(t.dy) / 2);
  }

  private static LongConsumer theorem1(Trial t) {
    double beta0 = t.betaUnit / 2;
    return k -> gapAtMost(t, 2 * beta0 / (k + 1), t.squaredNorm * square(t.dx) / (2 * beta0 * k));
  }

  @TestFactory
  Stream<DynamicTest> general() {
    Theorem theorem =
        Theorem.of("asgard-plus", Planted.SUITE, AsgardPlusTest::theorem1).with("regime=general");
    return Stream.of(
        theorem.holds(),
        theorem.catches(
            "the proof's cubic has t for t²",
            "(t * t * t + t * t + square * (t - 1)) / (3 * t * t + 2 * t + square)",
            "(t * t * t + t + square * (t - 1)) / (3 * t * t + 1 + square)"),
        theorem.catches(
            "the centre moves with each step",
            "x.set(xNext);",
            "x.set(xNext); Vector last = side.multiplier(); last.set(y); side.restart(x, last, 1);"));
  }

  private static LongConsumer theorem2(Trial t) {
    double beta0 = Math.max(t.betaUnit / 2, 0.382 * t.squaredNorm / t.saddle.convexityF());
    return k ->
        gapAtMost(
            t,
            20 * beta0 / square(k + 3.0),
            2 * t.squaredNorm * square(t.dx) / (beta0 * square(k + 1.0)));
  }

  private static LongConsumer theorem2OnTheDual(Trial t) {
    double gamma0 = Math.max(t.gammaUnit / 2, 0.382 * t.squaredNorm / t.saddle.convexityH());
    return k -> {
      double gamma = 20 * gamma0 / square(k + 3.0);
      double error = 2 * t.squaredNorm * square(t.dy) / (gamma0 * square(k + 1.0));
      t.atMost("F* − Q(γ; y)", t.optimum - t.smoothedDual(gamma, t.y()), error);
      t.atMost(
          "the gap",
          t.lagrangian(t.x(), t.yStar) - t.lagrangian(t.xStar, t.y()),
          error + gamma * square(t.dx) / 2);
    };
  }

  @TestFactory
  Stream<DynamicTest> oneModulus() {
    return Stream.of(
        Theorem.of("asgard-plus", Planted.STRONG, AsgardPlusTest::theorem2)
            .with("regime=strong")
            .holds(),
        Theorem.of(
                "asgard-plus",
                List.of(Planted.of("sum_squares", L1), Planted.of("huber", L1).shaped(8, 20)),
                AsgardPlusTest::theorem2OnTheDual)
            .with("regime=smooth")
            .holds());
  }

  /**
   * Theorem 3 with {@code k − lag} in its exponents; the paper prints k, and 1 is the right lag.
   */
  private static LongConsumer theorem3(Trial t, int lag) {
    double muH = t.saddle.convexityH();
    double tau = 1 / Math.sqrt(1 + t.squaredNorm / (t.saddle.convexityF() * muH));
    double beta0 = t.arguments.number("beta", muH / 100);
    double first =
        (1 - tau) * (t.smoothedPrimal(beta0, t.xCentre) - t.lagrangian(t.xStar, t.yCentre))
            + t.squaredNorm * square(tau * t.dx) / (2 * (muH + beta0));
    return k -> {
      double exponent = (double) k - lag;
      gapAtMost(
          t,
          Math.max(1e-8 * muH, beta0 / Math.pow(1 + tau, exponent)),
          first * Math.pow(1 - tau, exponent));
    };
  }

  @TestFactory
  Stream<DynamicTest> bothModuli() {
    // The regime is left to the method, which must see that both moduli are there.
    Theorem theorem =
        Theorem.of(
            "asgard-plus",
            List.of(
                Planted.of("sum_squares", ELASTIC),
                Planted.of("huber", ELASTIC),
                Planted.of("huber", "sum_squares").shaped(24, 2)),
            t -> theorem3(t, 1));
    Theorem longer =
        theorem
            .on(List.of(Planted.of("huber", "sum_squares")))
            .in(Metric.PLAIN)
            .from(Trial.Start.ZERO)
            .over(3000);
    return Stream.of(
        theorem.holds(),
        theorem.with("beta=1").holds(),
        theorem
            .on(
                List.of(
                    Planted.of("huber", "sum_squares").shaped(24, 1).sized(30),
                    Planted.of("huber(delta=0.1)", "sum_squares").shaped(2, 1).sized(30)))
            .refutes("exponent k in (24) and (25)", t -> theorem3(t, 0)),
        longer.holds(),
        longer.catches("β has no floor", "1e-8 * muH", "0"));
  }
}
