package dev.gapless.methods;

import static dev.gapless.methods.Planted.ELASTIC;
import static dev.gapless.methods.Planted.L1;
import static dev.gapless.methods.Trial.square;

import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.SplitIteration;
import dev.gapless.methods.Planted.Extra;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The theorems of "Splitting the smoothed primal-dual gap", which start from {@code y = 0}. */
class AlternatingTest {
  private static final List<Planted> BOUNDED =
      List.of(
          Planted.of(L1, L1).shaped(16, 4).with(Extra.BOXED_VARIABLES).with(Extra.BOXED_LOSS),
          Planted.of("point", L1).shaped(16, 4).with(Extra.BOXED_VARIABLES));
  private static final List<Planted> BOUNDED_STRONG =
      Planted.each(BOUNDED, p -> p.penalised(ELASTIC));

  /** The parameters of one step. */
  private record Row(double tau, double gamma, double eta, double rho, double beta) {
    static Row of(Trial t, boolean admm, long k) {
      String smoother = t.arguments.text("smoother");
      boolean tight = !admm && t.arguments.flag("tight");
      double a = smoother.equals("plain") ? 1 : t.squaredNorm;
      double mu = t.saddle.convexityF();
      double c = order(t);
      double tau = admm ? (c + 1) / (k + c + 2) : c / (k + c + 1);
      double eta = c * gamma0(t, admm) / ((k + 1 + c) * a * (admm ? 2 : 1));
      double rho = admm ? tau * eta : 0;
      if (smoother.equals("strong")) {
        eta = admm ? 3 * mu / (a * (k + 7)) : tight ? mu / a : mu * tau / a;
        rho = admm ? eta : 0;
      }
      double beta = tau * tau / ((1 - tau) * (tight ? 1 : 1 + tau) * eta);
      beta = smoother.equals("strong") && !admm && !tight ? a / (mu * (k + 1)) : beta;
      return new Row(tau, c * gamma0(t, admm) / (k + c), eta, rho, beta);
    }
  }

  private static double order(Trial t) {
    return 1 + t.arguments.number("condition", 1);
  }

  private static double gamma0(Trial t, boolean admm) {
    return switch (t.arguments.text("smoother")) {
      case "plain" -> (admm ? 10 : 4) * t.rhoUnit;
      case "fullrank" -> t.squaredNorm * t.rhoUnit;
      default -> 0;
    };
  }

  private static Vector u(Trial t) {
    return ((SplitIteration) t.iteration).split();
  }

  /** The most that the smoother can be on the first block's domain. */
  private static double smootherRange(Trial t) {
    return t.arguments.text("smoother").equals("plain")
        ? t.planted.rows() * square(t.instance.lossBox()) / 2
        : t.planted.width() * square(t.instance.variableBox()) / 2;
  }

  /** At least {@code ‖Kx − u‖²/2} on both domains. */
  private static double residualRange(Trial t) {
    Vector offset = t.saddle.dual();
    t.saddle.offset(offset);
    return square(
            t.saddle.norm() * Math.sqrt(t.planted.width()) * t.instance.variableBox()
                + offset.norm()
                + Math.sqrt(t.planted.rows()) * t.instance.lossBox())
        / 2;
  }

  /**
   * Lemmas 3.3, 4.4 and 5.2. With the tight β there is no drift, and no need of bounded domains.
   */
  private static LongConsumer lemmas(Trial t, boolean admm) {
    boolean tight = !admm && t.arguments.flag("tight");
    double range = tight ? 0 : residualRange(t);
    Vector offset = t.saddle.dual();
    t.saddle.offset(offset);
    double smoother =
        square(t.arguments.text("smoother").equals("plain") ? t.mismatch(t.xStar, offset) : t.dx)
            / 2;
    double[] drift = {Row.of(t, admm, 0).eta() * range};
    LongConsumer check =
        k -> {
          Row row = Row.of(t, admm, k);
          double most = drift[0] + row.gamma() * smoother;
          double mismatch = t.mismatch(t.x(), u(t));
          t.atMost("F − F*", t.excess(t.x(), u(t)), most);
          t.atMost("F* − F", -t.excess(t.x(), u(t)), t.dy * mismatch);
          t.atMost(
              "‖r‖",
              mismatch,
              row.beta() * t.dy + Math.sqrt(square(row.beta() * t.dy) + 2 * row.beta() * most));
          if (!tight) {
            t.atMost(
                "F* − d(y)",
                t.optimum - t.smoothedDual(block -> 0, t.y()),
                drift[0] + row.gamma() * smootherRange(t) + row.beta() * square(t.dy) / 2);
          }
          drift[0] = (1 - row.tau()) * drift[0] + row.tau() * (row.eta() + row.rho()) * range;
        };
    check.accept(0);
    return check;
  }

  private static void closedForm(Trial t, double excess, double mismatch) {
    t.atMost("F − F*", t.excess(t.x(), u(t)), excess);
    t.atMost("‖r‖", t.mismatch(t.x(), u(t)), mismatch);
  }

  /** Theorem 4.6, and Corollaries 4.7 and 4.8 with the factors that they lack in print. */
  private static LongConsumer samBounds(Trial t) {
    double range = residualRange(t);
    double own = smootherRange(t);
    double gamma0 = gamma0(t, false);
    double a = t.squaredNorm;
    double c = order(t);
    double mu = t.saddle.convexityF();
    double h = range * c / (c - 1);
    LongConsumer closed =
        switch (t.arguments.text("smoother")) {
          case "plain" ->
              k ->
                  closedForm(
                      t,
                      2 * gamma0 * (own + 2 * range) / (k + 2),
                      (4 * t.dy / gamma0 + 2 * Math.sqrt(2 * (own + 2 * range))) / (k + 1));
          case "fullrank" ->
              k ->
                  closedForm(
                      t,
                      c * gamma0 * (own + h / a) / (k + c),
                      2 * c * a * t.dy / (gamma0 * (k + 1))
                          + c * Math.sqrt(2 * (a * own + h) / ((k + 1) * (k + c))));
          default ->
              k ->
                  closedForm(
                      t,
                      4 * mu * range / (a * (k + 2)),
                      2 * a * t.dy / (mu * (k + 1))
                          + 2 * Math.sqrt(2 * range / ((k + 1.0) * (k + 2))));
        };
    return lemmas(t, false).andThen(closed);
  }

  /** Theorem 5.4. */
  private static LongConsumer admmBounds(Trial t) {
    double range = residualRange(t);
    double own = smootherRange(t);
    double gamma0 = gamma0(t, true);
    return lemmas(t, true)
        .andThen(
            k -> {
              double h = 1.5 * range * (k + 8) / (k + 3);
              closedForm(
                  t,
                  gamma0 * (2 * own + h) / (k + 2),
                  (18 * t.dy / gamma0 + 6 * Math.sqrt(own + h)) / (k + 2));
            });
  }

  /** Whitening would unbound the domain of x, so the subproblems are solved by many inner steps. */
  private static Theorem bounded(String method, Theorem.Claim claim) {
    return Theorem.of(method, BOUNDED, claim)
        .in(Metric.PLAIN)
        .from(Trial.Start.ZERO)
        .with("inner=80");
  }

  private static LongConsumer printed411(Trial t) {
    double root = Math.sqrt(2 * (smootherRange(t) + 2 * residualRange(t)));
    return k ->
        t.atMost(
            "F* − d(y)",
            t.optimum - t.smoothedDual(block -> 0, t.y()),
            (4 * square(t.dy) / gamma0(t, false) + 2 * t.dy * root) / (k + 1));
  }

  private static LongConsumer printed418(Trial t) {
    double c = order(t);
    double root = Math.sqrt(2 * (t.squaredNorm * smootherRange(t) + residualRange(t)));
    return k ->
        t.atMost(
            "‖r‖",
            t.mismatch(t.x(), u(t)),
            2 * t.squaredNorm * t.dy / (gamma0(t, false) * (k + 1))
                + c * root / Math.sqrt((k + 1) * (k + c)));
  }

  @TestFactory
  Stream<DynamicTest> sam() {
    Theorem theorem = bounded("sam", AlternatingTest::samBounds);
    Theorem fullRank = theorem.with("smoother=fullrank", "condition=12").over(1000);
    Theorem tight =
        Theorem.of("sam", Planted.NORMS, t -> lemmas(t, false))
            .with("tight=on")
            .from(Trial.Start.ZERO);
    return Stream.of(
        theorem.holds(),
        theorem.refutes("dual bound of (4.11)", AlternatingTest::printed411),
        fullRank.holds(),
        fullRank.refutes("(4.18)", AlternatingTest::printed418),
        theorem.with("smoother=strong").on(BOUNDED_STRONG).holds(),
        tight.in(Metric.WHITENED).holds(),
        tight.with("smoother=fullrank").on(Planted.SUITE).in(Metric.PLAIN, Metric.DIAGONAL).holds(),
        tight.with("smoother=strong").on(Planted.STRONG).holds(),
        tight
            .in(Metric.WHITENED)
            .catches(
                "(4.3) leaves λ̄ as it was",
                "blocks.addResidual(1, yHat, eta, y)",
                "blocks.addResidual(1, yHat, eta, yHat)"),
        tight
            .in(Metric.WHITENED)
            .catches(
                "(3.1) counts the linear term twice",
                "u.set(1 / (gamma + rho), y,",
                "u.set(2 / (gamma + rho), y,"));
  }

  @TestFactory
  Stream<DynamicTest> smoothingAdmm() {
    Theorem theorem = bounded("s-admm", AlternatingTest::admmBounds);
    Theorem variant = bounded("s-admm", t -> lemmas(t, true)).with("inner=30");
    return Stream.of(
        theorem.holds(),
        variant.with("smoother=fullrank", "condition=12").holds(),
        variant.with("smoother=strong").on(BOUNDED_STRONG).holds(),
        theorem.over(1000).catches("(5.2) leaves z̄ as it was", "average(tau); k++;", "k++;"));
  }
}
