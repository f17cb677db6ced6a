package dev.gapless.methods;

import static dev.gapless.methods.Planted.ELASTIC;
import static dev.gapless.methods.Planted.L1;
import static dev.gapless.methods.Planted.STRONG;
import static dev.gapless.methods.Planted.SUITE;
import static dev.gapless.methods.Trial.square;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.methods.Planted.Extra;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The theorems of "An optimal first-order primal-dual gap reduction framework". */
class GapReductionTest {
  private static final List<Planted> SMOOTH = Planted.with(SUITE, Extra.SMOOTH_TERM);

  /** Theorem 1, and its extension to a smooth term. */
  private static LongConsumer theorem1(Trial t) {
    double beta1 = t.betaUnit / 2;
    double gamma1 = t.gammaUnit / 2;
    String half = t.arguments.text("half");
    return k -> {
      if (!half.equals("dual")) {
        t.smoothedGapAtMost(
            2 * beta1 / (k + 1),
            (t.saddle.smoothness() + t.squaredNorm / beta1) * square(t.dx) / (2.0 * k));
      }
      if (!half.equals("primal")) {
        t.atMost(
            "F* − Q(γ; y)",
            t.optimum - t.smoothedDual(2 * gamma1 / (k + 1), t.y()),
            t.squaredNorm * square(t.dy) / (2 * gamma1 * k));
      }
    };
  }

  @TestFactory
  Stream<DynamicTest> asgard() {
    Theorem theorem = Theorem.of("asgard", SUITE, GapReductionTest::theorem1);
    return Stream.of(
        theorem.holds(),
        theorem.with("half=dual").holds(),
        theorem.with("half=both").on(Planted.NORMS).holds(),
        theorem.with("gradient=on").on(SMOOTH).holds(),
        theorem.catches("x̃ is updated from x̂", "xTilde.set(1, xTilde,", "xTilde.set(1, xHat,"));
  }

  /** A check from {@code k = 0} on. */
  private static LongConsumer fromStart(LongConsumer check) {
    check.accept(0);
    return check;
  }

  /** {@code τ_k² B/(1 − τ_k)} for {@code τ_k = c/(k + c + 1)}. */
  private static double partner(double c, long k, double lipschitz) {
    return c * c * lipschitz / ((k + c + 1) * (k + 1));
  }

  private static double falling(double c, long k, double first) {
    return (c + 1) * first / (k + c + 1);
  }

  private static void gapIsReduced(Trial t, double beta, double gamma) {
    t.smoothedGapAtMost(beta, gamma * square(t.dx) / 2);
    if (t.saddle.smoothness() == 0) {
      t.atMost("P(β; x)", t.smoothedPrimal(beta, t.x()), t.smoothedDual(gamma, t.y()));
    }
  }

  private static double betaOfTheorem2(Trial t, long k) {
    return partner(1.5, k, t.squaredNorm / falling(1.5, k + 1, t.gammaUnit));
  }

  @TestFactory
  Stream<DynamicTest> adsgard() {
    Theorem theorem =
        Theorem.of(
            "adsgard",
            SUITE,
            t ->
                fromStart(
                    k -> gapIsReduced(t, betaOfTheorem2(t, k), falling(1.5, k, t.gammaUnit))));
    Theorem twelveBlocks =
        theorem
            .on(Planted.each(SUITE, p -> p.inBlocks(12).with(Extra.EQUAL_BLOCKS)).subList(0, 3))
            .in(Metric.BLOCK);
    return Stream.of(
        theorem.holds(),
        theorem.on(Planted.each(SUITE, p -> p.inBlocks(4))).in(Metric.BLOCK).holds(),
        twelveBlocks.holds(),
        twelveBlocks.catches(
            "Remark 3, read as one block's norm for that of all",
            "sigma = gamma(k + 1) / dualSide.squaredNorm()",
            "sigma = gamma(k + 1) / Math.pow(saddle.norm(0), 2)"),
        theorem
            .on(List.of(Planted.of("point", L1).shaped(8, 20).sized(1000)))
            .in(Metric.PLAIN)
            .from(Trial.Start.ZERO)
            .refutes(
                "(56)",
                t ->
                    k ->
                        t.atMost(
                            "the infeasibility",
                            t.infeasibility(t.x()),
                            betaOfTheorem2(t, k)
                                * (2 * t.dy
                                    + 2.5 * t.gammaUnit * Math.sqrt(2 / t.squaredNorm) / 1.5))));
  }

  private static LongConsumer theorem3(Trial t) {
    double c = t.saddle.smoothness() > 0 ? 2 : 1.5;
    LongToDoubleFunction beta = k -> falling(c, k, t.betaUnit / 2);
    return fromStart(
        k ->
            gapIsReduced(
                t,
                beta.applyAsDouble(k),
                partner(c, k, t.saddle.smoothness() + t.squaredNorm / beta.applyAsDouble(k + 1))));
  }

  @TestFactory
  Stream<DynamicTest> apsgard() {
    Theorem theorem = Theorem.of("apsgard", SUITE, GapReductionTest::theorem3);
    return Stream.of(theorem.holds(), theorem.with("gradient=on").on(SMOOTH).holds());
  }

  /** {@code β_k/β₀} for {@code β⁺ = (1 − τ)β} and the accelerated τ. */
  private static double shrinkage(long k) {
    double tau = (Math.sqrt(5) - 1) / 2;
    double share = 1;
    for (long i = 0; i < k; i++) {
      share *= 1 - tau;
      tau = (Math.sqrt(Math.pow(tau, 4) + 4 * tau * tau) - tau * tau) / 2;
    }
    assertTrue(share <= 4 / square(k + 2.0));
    return share;
  }

  @TestFactory
  Stream<DynamicTest> falsgard() {
    return Stream.of(
        Theorem.of(
                "falsgard",
                SUITE,
                t -> fromStart(k -> t.smoothedGapAtMost(shrinkage(k) * t.betaUnit / 10, 0)))
            .with("accuracy=1e-11", "inner=100000")
            .in(Metric.PLAIN)
            .over(15)
            .holds());
  }

  /** {@code Σ ‖A_i‖²/μ_i} over the strong blocks, or {@code Σ ‖A_i‖²} over the others, or less. */
  private static double part(Trial t, boolean strong) {
    int[] blocks =
        IntStream.range(0, t.saddle.structure().blocks())
            .filter(i -> (t.saddle.convexityF(i) > 0) == strong)
            .toArray();
    double sum = 0;
    double whole = 0;
    for (int i : blocks) {
      double mu = strong ? t.saddle.convexityF(i) : 1;
      sum += square(t.saddle.norm(i)) / mu;
      whole = Math.max(whole, t.squaredNorm / mu);
    }
    return Math.min(sum, whole);
  }

  private static LongConsumer corollary1(Trial t) {
    double lipschitz = part(t, true);
    return fromStart(
        k -> {
          double beta = lipschitz * shrinkage(k);
          t.smoothedGapAtMost(beta, 0);
          t.atMost("P(β; x)", t.smoothedPrimal(beta, t.x()), t.smoothedDual(block -> 0, t.y()));
          t.atMost(
              "‖x − x*‖²",
              square(t.x().distance(t.xStar)),
              beta * square(t.dy) / t.saddle.convexityF());
        });
  }

  /** Section 7.3, for a strong first block and a weak second one. */
  private static LongConsumer blockwise(Trial t) {
    double strong = part(t, true);
    double weak = part(t, false);
    double gamma0 = t.arguments.number("gamma", weak / t.betaUnit);
    double distance = t.xStar.block(1).distance(t.xCentre);
    return fromStart(
        k -> {
          double gamma = falling(2, k, gamma0);
          double beta = partner(2, k, strong + weak / falling(2, k + 1, gamma0));
          t.smoothedGapAtMost(beta, gamma * square(distance) / 2);
          t.atMost(
              "P(β; x)",
              t.smoothedPrimal(beta, t.x()),
              t.smoothedDual(block -> block * gamma, t.y()));
        });
  }

  @TestFactory
  Stream<DynamicTest> adsgardStrong() {
    Theorem theorem =
        Theorem.of("adsgard-strong", STRONG, GapReductionTest::corollary1)
            .in(Metric.PLAIN, Metric.BLOCK);
    Theorem half =
        Theorem.of(
                "adsgard-strong",
                Planted.each(SUITE, p -> p.penalised(ELASTIC, L1)),
                GapReductionTest::blockwise)
            .in(Metric.PLAIN, Metric.BLOCK);
    return Stream.of(
        theorem.holds(),
        theorem.on(Planted.each(STRONG, p -> p.inBlocks(3))).in(Metric.DIAGONAL).holds(),
        theorem.catches(
            "(68) adds the centre twice",
            "kx.set(kxStar); side.maximizeAtImage(beta, kx, y);",
            "kx.set(kxStar); side.maximizeAtImage(beta, kx, y); y.add(1, y0);"),
        half.holds(),
        half.with("gamma=100").in(Metric.PLAIN).holds(),
        half.with("gamma=100")
            .catches(
                "the dual step is γ/(Ls + Ln)",
                "sigma = 1 / lipschitz(k + 1)",
                "sigma = gamma(k + 1) / (strongPart + weakPart)"));
  }

  @Test
  void theFeasibilityBoundOfCorollary1Needs8InPlaceOf4() {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1);
        Run run = engine.open(Settings.defaults())) {
      // min ‖x‖²/2 subject to x₁ = 0 and 0.01 x₂ = 1, whose multiplier is (0, −10⁴).
      Variable x =
          Variable.of("x", Shape.of(2))
              .withFunction(Calculus.scaled(run.function("sum_squares", Shape.of(2)), 0.5));
      Link link = Link.of(run.operator(Matrix.of(new double[][] {{1, 0}, {0, 0.01}})), x);
      Term equal =
          Term.of("g", run.function("point", Shape.of(2)), link).minus(new double[] {0, 1});
      Saddle saddle = run.saddle(Problem.of(List.of(x), List.of(equal)), Plan.in(Metric.PLAIN));
      Iteration iteration =
          run.catalog().get(Method.class, "adsgard-strong").start(saddle, Arguments.NONE);
      iteration.restart(saddle.primal(), saddle.dual(), 1);
      double peak = 0;
      for (int k = 1; k <= 1000; k++) {
        iteration.step();
        double[] point = iteration.primal().entries(0);
        peak =
            Math.max(
                peak,
                Math.hypot(point[0], 0.01 * point[1] - 1)
                    * square(k + 2.0)
                    / (square(saddle.norm()) * 1e4));
      }
      assertTrue(peak > 5 && peak <= 8, "the constant is " + peak);
    }
  }
}
