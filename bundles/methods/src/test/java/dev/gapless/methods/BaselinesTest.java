package dev.gapless.methods;

import static dev.gapless.methods.Planted.STRONG;
import static dev.gapless.methods.Planted.SUITE;
import static dev.gapless.methods.Trial.square;

import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Vector;
import dev.gapless.kit.method.SplitIteration;
import java.lang.reflect.Field;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The standard bounds of the baselines and of the two Halpern methods. */
class BaselinesTest {
  private static void average(Vector mean, long count, Vector next) {
    mean.set(1 - 1.0 / count, mean, 1.0 / count, next);
  }

  /** Step k computes x from {@code y_{k−1}}, and {@code μη = μ²/‖K‖²}. */
  private static LongConsumer ama(Trial t) {
    double constant = square(t.dy) * t.squaredNorm / square(t.saddle.convexityF());
    return k -> t.atMost("(k − 1)‖x − x*‖²", (k - 1) * square(t.x().distance(t.xStar)), constant);
  }

  private static LongConsumer admm(Trial t) {
    Vector x = t.saddle.primal();
    Vector u = t.saddle.dual();
    double multiplier = t.yStar.norm();
    double constant =
        t.rhoUnit * square(t.dx) / 2 + square(2 * multiplier + t.yCentre.norm()) / (2 * t.rhoUnit);
    return k -> {
      average(x, k, t.x());
      average(u, k, ((SplitIteration) t.iteration).split());
      t.atMost("|F − F*|", Math.abs(t.excess(x, u)), constant / k);
      t.atMost("‖y*‖‖r‖", multiplier * t.mismatch(x, u), constant / k);
    };
  }

  @TestFactory
  Stream<DynamicTest> alternating() {
    return Stream.of(
        Theorem.of("ama", STRONG, BaselinesTest::ama).holds(),
        Theorem.of("admm", Planted.NORMS, BaselinesTest::admm).in(Metric.WHITENED).holds());
  }

  private static LongConsumer fista(Trial t) {
    double constant = 2 * t.saddle.smoothness() * square(t.dx);
    return k -> t.atMost("F − F*", t.excess(t.x()), constant / square(k + 1.0));
  }

  @TestFactory
  Stream<DynamicTest> acceleratedGradient() {
    Planted lasso = Planted.of("sum_squares", Planted.L1);
    List<Planted> problems =
        List.of(
            lasso,
            lasso.shaped(8, 20),
            lasso.inBlocks(3).with(Planted.Extra.SMOOTH_TERM),
            Planted.of("huber", "nonnegative"),
            Planted.of("logistic", "l2_norm"));
    return Stream.of(Theorem.of("fista", problems, BaselinesTest::fista).holds());
  }

  private static LongConsumer ergodic(Trial t) {
    Vector x = t.saddle.primal();
    Vector y = t.saddle.dual();
    double primal = square(t.dx) * t.gammaUnit / 0.99;
    double sigma = 0.99 * t.rhoUnit;
    return k -> {
      average(x, k, t.x());
      average(y, k, t.y());
      t.atMost(
          "the gap",
          t.lagrangian(x, t.yStar) - t.lagrangian(t.xStar, y),
          (primal + square(t.dy) / sigma) / k);
      if (t.isLipschitz()) {
        t.atMost("F − F*", t.excess(x), (primal + 2 * t.dualDiameter() / sigma) / k);
      }
    };
  }

  private static LongConsumer accelerated(Trial t) {
    double[] tau = {0.99 / t.gammaUnit};
    double constant = square(t.dx / tau[0]) + square(t.dy) / (tau[0] * 0.99 * t.rhoUnit);
    return k -> {
      tau[0] /= Math.sqrt(1 + 2 * t.saddle.convexityF() * tau[0]);
      t.atMost("‖x − x*‖²", square(t.x().distance(t.xStar)), square(tau[0]) * constant);
    };
  }

  /** The search never settles for less than half the safe step, and the method converges. */
  private static LongConsumer lineSearch(Trial t) {
    return k -> {
      t.atMost(
          "the least step",
          0.9 / (2 * Math.sqrt(field(t, "ratio")) * t.saddle.norm()),
          field(t, "tau"));
      if (k == 2000) {
        t.atMost("‖x − x*‖", t.x().distance(t.xStar), 1e-2 * t.dx);
      }
    };
  }

  private static double field(Trial t, String name) {
    try {
      Field field = t.iteration.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.getDouble(t.iteration);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  @TestFactory
  Stream<DynamicTest> chambollePock() {
    Theorem search =
        Theorem.of("chambolle-pock", STRONG.subList(0, 2), BaselinesTest::lineSearch)
            .with("linesearch=on")
            .in(Metric.PLAIN)
            .over(2000);
    return Stream.of(
        Theorem.of("chambolle-pock", SUITE, BaselinesTest::ergodic).holds(),
        Theorem.of("chambolle-pock", STRONG, BaselinesTest::accelerated)
            .with("accelerate=on")
            .holds(),
        search.holds(),
        search.with("accelerate=on").holds());
  }

  /**
   * Lieder's bound for Halpern's iteration on a reflection: {@code ‖T(z_k) − z_k‖ ≤ ‖z₀ − z*‖/(k +
   * 1)}.
   */
  private static LongConsumer halpernPdhg(Trial t) {
    double eta = 0.998 / t.saddle.norm();
    Vector way = t.saddle.primal();
    Vector image = t.saddle.dual();
    way.set(1, t.xCentre, -1, t.xStar);
    t.saddle.apply(way, image);
    double coupling = image.dot(t.yCentre) - image.dot(t.yStar);
    double distance =
        Math.sqrt(square(t.dx) * t.weight / eta - 2 * coupling + square(t.dy) / (eta * t.weight));
    return k -> t.atMost("the residual", t.iteration.residual(), distance / k);
  }

  private static LongConsumer halpernAdmm(Trial t) {
    Vector v = t.saddle.dual();
    v.set(1 / t.weight, t.yCentre, -1 / t.weight, t.yStar);
    t.saddle.addApply(1, t.xCentre, v);
    t.saddle.addApply(-1, t.xStar, v);
    double distance = v.norm();
    return k -> t.atMost("the residual", t.iteration.residual(), distance / k);
  }

  @TestFactory
  Stream<DynamicTest> halpern() {
    return Stream.of(
        Theorem.of("halpern-pdhg", SUITE, BaselinesTest::halpernPdhg).holds(),
        Theorem.of("halpern-admm", SUITE, BaselinesTest::halpernAdmm).holds());
  }
}
