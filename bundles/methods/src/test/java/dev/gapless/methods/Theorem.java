package dev.gapless.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gapless.api.Arguments;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import dev.gapless.impl.metric.ScaledSaddle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/**
 * A claim about every iterate of a method as printed. It is tried on planted problems, from zero
 * and from random centres, in several metrics, and at 0.03, 1 and 30 times the balanced primal
 * weight.
 */
record Theorem(
    String method,
    Map<String, String> settings,
    List<Planted> problems,
    List<Metric> metrics,
    List<Trial.Start> starts,
    int steps,
    Theorem.Claim claim) {
  private static final double[] FACTORS = {0.03, 1, 30};

  /** What must hold. */
  @FunctionalInterface
  interface Claim {
    /** The check after each number of steps from 1 on. This call itself may check the start. */
    LongConsumer begin(Trial trial);
  }

  static Theorem of(String method, List<Planted> problems, Claim claim) {
    return new Theorem(
        method,
        Map.of("restart", "off"),
        problems,
        List.of(Metric.PLAIN, Metric.DIAGONAL, Metric.WHITENED),
        List.of(Trial.Start.ZERO, Trial.Start.RANDOM),
        200,
        claim);
  }

  /** With values as {@code --set} takes them. */
  Theorem with(String... pairs) {
    Map<String, String> more = new TreeMap<>(settings);
    Arrays.stream(pairs)
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> more.put(pair[0], pair[1]));
    return new Theorem(method, more, problems, metrics, starts, steps, claim);
  }

  Theorem on(List<Planted> others) {
    return new Theorem(method, settings, others, metrics, starts, steps, claim);
  }

  /** In those of these metrics that the method's plan allows. */
  Theorem in(Metric... others) {
    return new Theorem(method, settings, problems, List.of(others), starts, steps, claim);
  }

  Theorem from(Trial.Start... others) {
    return new Theorem(method, settings, problems, metrics, List.of(others), steps, claim);
  }

  Theorem over(int count) {
    return new Theorem(method, settings, problems, metrics, starts, count, claim);
  }

  DynamicTest holds() {
    return DynamicTest.dynamicTest(name() + " obeys its bound", () -> verify(null));
  }

  /** The test that the claim fails once a misprint is put back in the method's source. */
  DynamicTest catches(String misprint, String right, String wrong) {
    return DynamicTest.dynamicTest(
        name() + " fails with the misprint: " + misprint,
        () -> {
          Method mutant = Mutant.of(new ClassPathCatalog().get(Method.class, method), right, wrong);
          assertThrows(Trial.Violation.class, () -> verify(mutant));
        });
  }

  /** The test that the method, which obeys this claim, breaks the bound as its paper prints it. */
  DynamicTest refutes(String printed, Claim printedClaim) {
    Theorem misprinted =
        new Theorem(method, settings, problems, metrics, starts, steps, printedClaim);
    return DynamicTest.dynamicTest(
        name() + " breaks the printed " + printed,
        () -> {
          verify(null);
          assertThrows(Trial.Violation.class, () -> misprinted.verify(null));
        });
  }

  private String name() {
    return method + " " + settings;
  }

  private void verify(@Nullable Method replacement) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1);
        Run run = engine.open(Settings.defaults())) {
      Method tried = replacement != null ? replacement : run.catalog().get(Method.class, method);
      Arguments arguments =
          Arguments.bind(
              Stream.concat(Method.COMMON.stream(), tried.parameters().stream()).toList(),
              settings);
      long seed = 0;
      for (Planted planted : problems) {
        Planted.Instance first = planted.plant(run, 0);
        Plan plan =
            tried.plan(run.saddle(first.problem(), Plan.in(Metric.PLAIN)).structure(), arguments);
        assertEquals(Optional.empty(), plan.refusal());
        List<Metric> allowed = metrics.stream().filter(plan.metrics()::contains).toList();
        assertFalse(allowed.isEmpty());
        for (Metric metric : allowed) {
          for (Trial.Start start : starts) {
            Planted.Instance instance = planted.plant(run, ++seed);
            ScaledSaddle saddle =
                (ScaledSaddle) run.saddle(instance.problem(), plan.withMetric(metric));
            for (double factor : FACTORS) {
              String where =
                  planted
                      + ", seed "
                      + seed
                      + ", "
                      + metric
                      + ", "
                      + start
                      + ", weight × "
                      + factor;
              follow(new Trial(planted, instance, saddle, tried, arguments, start, factor), where);
            }
          }
        }
      }
    }
  }

  private void follow(Trial trial, String where) {
    long k = 0;
    try {
      LongConsumer check = claim.begin(trial);
      for (k = 1; k <= steps; k++) {
        trial.iteration.step();
        check.accept(k);
      }
    } catch (Trial.Violation violation) {
      throw new Trial.Violation("step " + k + ": " + violation.getMessage() + "; " + where);
    }
  }
}
