package dev.gapless.problems.honesty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.problem.Point;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Tries to make the solver lie. {@code -Dgapless.cases=10000} runs more cases, and {@code
 * -Dgapless.first} others.
 */
class HonestyTest {
  private static final int CASES = Integer.getInteger("gapless.cases", 400);
  private static final int FIRST = Integer.getInteger("gapless.first", 0);
  private static final double TOLERANCE = 1e-6;

  /** By how much of the sizes in the objective a bound may pass the optimum, through rounding. */
  private static final double ROUNDING = 1e-11;

  @Test
  void noStatusAndNoBoundIsFalseOnPlantedProblems() {
    List<String> lies = new ArrayList<>();
    int settled = 0;
    try (Engine engine = new Engine(new ClassPathCatalog(), 1)) {
      List<String> methods =
          engine.catalog().list(Kind.METHOD).stream().map(Catalog.Entry::name).toList();
      for (int seed = FIRST; seed < FIRST + CASES; seed++) {
        Settings settings = Settings.defaults().withTolerance(TOLERANCE).withMaxIterations(1500);
        try (Run run = engine.open(settings)) {
          Planted planted = Planted.of(seed, run);
          Result result;
          try {
            result =
                run.solve(
                    planted.problem(),
                    seed % 3 == 1 ? roughStart(planted, seed, run) : null,
                    seed % 3 == 0
                        ? settings
                            .withMethod(methods.get(seed / 3 % methods.size()))
                            .withMaxIterations(300)
                        : settings);
          } catch (InputException unsuited) {
            result = run.solve(planted.problem());
          }
          settled += result.status() == planted.truth() ? 1 : 0;
          String lie = lie(planted, result);
          if (!lie.isEmpty()) {
            lies.add(
                "seed "
                    + seed
                    + " ("
                    + planted.description()
                    + ") under "
                    + result.method()
                    + ": "
                    + lie);
          }
        }
      }
    }
    assertEquals("", String.join("\n", lies));
    assertTrue(settled > 0.6 * CASES, "only " + settled + " cases reached a verdict");
  }

  /** An early iterate, which for some seeds is far too long or holds a NaN. */
  private static Point roughStart(Planted planted, int seed, Run run) {
    Point early =
        run.solve(planted.problem(), null, run.settings().withMaxIterations(seed % 17)).point();
    double factor = new double[] {1, 1, 1, 1, -1, 1e4, Double.NaN}[seed % 7];
    Map<String, double[]> primal = new HashMap<>();
    early
        .primal()
        .forEach((name, x) -> primal.put(name, DoubleStream.of(x).map(v -> factor * v).toArray()));
    return new Point(primal, early.dual());
  }

  private static String lie(Planted planted, Result result) {
    Status status = result.status();
    OptionalDouble bound = result.certificate().bound();
    boolean claim =
        status == Status.OPTIMAL || status == Status.INFEASIBLE || status == Status.UNBOUNDED;
    // A point may miss its constraints by the tolerance, so a narrower margin can pass as feasible.
    boolean excused =
        status == Status.OPTIMAL
            && planted.truth() == Status.INFEASIBLE
            && planted.margin() <= 10 * TOLERANCE;
    if (claim && status != planted.truth() && !excused) {
      return status.key();
    } else if (bound.isPresent() && planted.truth() == Status.UNBOUNDED) {
      return "a bound of " + bound.getAsDouble();
    }
    double rounding = ROUNDING * planted.magnitude();
    if (bound.isPresent() && bound.getAsDouble() > planted.optimum() + rounding) {
      return "the bound " + bound.getAsDouble() + " passes " + planted.optimum();
    }
    // Without a bound, the gap and both residuals may each take their tolerance.
    double[] cost = planted.problem().variables().get(0).cost().orElseThrow();
    double summands =
        IntStream.range(0, cost.length)
            .mapToDouble(j -> Math.abs(cost[j] * result.point().value("x")[j]))
            .sum();
    // The objective is itself a rounded sum, at a point that need not be the planted one.
    double allowed =
        Math.min(4 * Math.ulp(summands), 100 * rounding)
            + (bound.isPresent() && result.certificate().primalResidual() == 0 ? 1 : 3)
                * TOLERANCE
                * Math.max(Math.abs(planted.optimum()), Math.abs(result.objective()));
    return status == Status.OPTIMAL
            && Math.abs(result.objective() - planted.optimum()) > allowed + rounding
        ? "optimal at "
            + result.objective()
            + (bound.isPresent() ? "" : " with no bound")
            + ", not "
            + planted.optimum()
        : "";
  }

  /**
   * With standardised columns, their units change nothing; so each fit's bound holds for the other.
   */
  @Test
  void regressionsAgreeWithThemselvesInOtherUnits() {
    List<String> families =
        List.of(
            "lad-lasso",
            "lasso",
            "sqrt-lasso",
            "quantile",
            "logistic",
            "svm",
            "poisson-regression");
    List<String> penalties =
        List.of("l1_norm", "elastic_net", "l2_norm", "linf_norm", "sum_squares");
    try (Engine engine = new Engine(new ClassPathCatalog(), 1)) {
      for (int seed = FIRST; seed < FIRST + CASES / 5; seed++) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int rows = 2 + random.nextInt(30);
        int width = 2 + random.nextInt(12);
        double[] cells = random.ints((long) rows * width, -3, 4).asDoubleStream().toArray();
        double[] units =
            random.ints(width, -26, 27).mapToDouble(power -> Math.scalb(1.0, power)).toArray();
        units[width - 1] = 1;
        for (int i = 0; i < rows; i++) {
          cells[i * width + width - 1] = i < 2 ? i : random.nextInt(2);
        }
        String family = families.get(seed % families.size());
        double lambda = random.nextInt(4) == 0 ? 0 : random.nextDouble();
        // Without a penalty, units do not matter even unstandardised.
        Map<String, ?> options =
            Map.of(
                "lambda",
                lambda,
                "standardize",
                lambda > 0,
                "penalty",
                penalties.get(random.nextInt(penalties.size())),
                "split",
                random.nextInt(3) == 0 ? "columns" : "rows",
                "path",
                lambda > 0 && random.nextInt(3) == 0,
                "path-length",
                6);
        List<String> names = IntStream.range(0, width).mapToObj(j -> "x" + j).toList();
        double[] scaled =
            IntStream.range(0, cells.length)
                .mapToDouble(k -> cells[k] * units[k % width])
                .toArray();
        List<Result> results =
            Stream.of(cells, scaled)
                .map(
                    values ->
                        engine
                            .solve(
                                family,
                                Source.of(
                                    "table", Table.of(names, Matrix.dense(rows, width, values))),
                                options,
                                Settings.defaults().withMaxIterations(3000))
                            .result())
                .toList();
        for (Result one : results) {
          for (Result other : results) {
            String where =
                "seed "
                    + seed
                    + ", "
                    + family
                    + " "
                    + options
                    + ": "
                    + one.status()
                    + " "
                    + one.certificate()
                    + " against "
                    + other.objective();
            assertTrue(
                one.certificate().bound().orElse(Double.NEGATIVE_INFINITY)
                    <= other.objective() + ROUNDING * rows,
                where);
            assertTrue(
                one.status() != Status.OPTIMAL
                    || one.objective()
                        <= other.objective()
                            + TOLERANCE * Math.abs(one.objective())
                            + ROUNDING * rows,
                where);
            assertTrue(
                one.status() == Status.OPTIMAL || one.status() == Status.ITERATION_LIMIT, where);
          }
        }
      }
    }
  }
}
