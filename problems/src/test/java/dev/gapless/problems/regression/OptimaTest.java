package dev.gapless.problems.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Every family against answers that were found elsewhere; optima.py says how. */
class OptimaTest {
  private static final List<String> NUMBERS =
      List.of("lad-lasso", "sqrt-lasso", "lasso", "quantile", "huber");

  @AutoClose private final Fits fits = new Fits();

  private static void assertOptimum(double optimum, Outcome outcome) {
    assertEquals(optimum, outcome.result().objective(), 2e-6 * Math.abs(optimum));
    double bound = outcome.result().certificate().bound().orElseThrow();
    assertTrue(
        bound <= optimum + 2e-8 * Math.abs(optimum), "the bound " + bound + " passes " + optimum);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "optima.csv", delimiter = '|')
  void agreesWithAnInteriorPointSolver(String family, String file, String options, double optimum) {
    Outcome outcome = fits.optimal(family, Fits.file(file), options);
    // Limits beside a penalty that is no sum over single coefficients may end on the residuals.
    if (options.contains("l21_norm")
        && options.contains("lower")
        && outcome.result().certificate().bound().isEmpty()) {
      assertEquals(optimum, outcome.result().objective(), 2e-6 * optimum);
    } else {
      assertOptimum(optimum, outcome);
    }
  }

  @Test
  void medianRegressionGivesTheTextbookCoefficients() {
    assertArrayEquals(
        new double[] {81.482, 0.5602},
        Fits.coefficients(fits.optimal("quantile", Fits.file("engel.csv"), "lambda=0")),
        5e-4);
    assertArrayEquals(
        new double[] {-39.690, 0.8319, 0.5739, -0.0609},
        Fits.coefficients(
            fits.optimal("lad-lasso", Fits.file("stackloss.csv"), "lambda=0 target=stackloss")),
        5e-4);
  }

  @Test
  void theLassoOnOrthogonalColumnsIsASoftThreshold() {
    Source table = Fits.table("a,b,y/1,1,13.25/1,-1,12.75/-1,1,7.25/-1,-1,6.75");
    double[] found = Fits.coefficients(fits.optimal("lasso", table, "lambda=2"));
    assertArrayEquals(new double[] {10, 2.5, 0}, found, 1e-6);
    assertEquals(0.0, found[2]);
  }

  /** Columns of unlike sizes and a target in the last place, each row as an array. */
  private static double[][] rows(int count, int width, double scale) {
    Random random = new Random(3);
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] row =
          IntStream.rangeClosed(0, width)
              .mapToDouble(j -> random.nextGaussian() * (1 + j % 3))
              .toArray();
      row[width] = scale * (5 + 2 * row[0] - row[1] + random.nextGaussian());
      rows[i] = row;
    }
    return rows;
  }

  private static Source source(double[][] rows) {
    return Source.of(
        "rows",
        Table.of(
            IntStream.range(0, rows[0].length).mapToObj(j -> "x" + j).toList(), Matrix.of(rows)));
  }

  @ParameterizedTest
  @CsvSource({"60, 6, 1e6, 3", "60, 6, 1e-6, 3", "20, 50, 1, 1.5", "60, 6, 1, 0", "60, 6, 1, 1e4"})
  void theCoefficientsReproduceTheObjective(int count, int width, double scale, double lambda) {
    double[][] rows = rows(count, width, scale);
    for (String family : List.of("lad-lasso", "sqrt-lasso")) {
      Outcome outcome = fits.optimal(family, source(rows), "lambda=" + lambda);
      double[] w = Fits.coefficients(outcome);
      double[] residuals =
          Stream.of(rows)
              .mapToDouble(
                  row ->
                      w[0]
                          - row[width]
                          + IntStream.range(0, width).mapToDouble(j -> row[j] * w[j + 1]).sum())
              .toArray();
      double loss =
          family.equals("lad-lasso")
              ? Arrays.stream(residuals).map(Math::abs).sum()
              : Math.sqrt(Arrays.stream(residuals).map(r -> r * r).sum());
      double objective = loss + lambda * Arrays.stream(w).skip(1).map(Math::abs).sum();
      assertEquals(objective, outcome.result().objective(), 1e-11 * objective);
      // Both objectives are homogeneous in the target.
      assertOptimum(
          scale
              * fits.engine
                  .solve(
                      family,
                      source(rows(count, width, 1)),
                      Map.of("lambda", lambda),
                      fits.settings.withTolerance(1e-9))
                  .result()
                  .objective(),
          outcome);
      long nonzeros = Arrays.stream(w).skip(1).filter(value -> value != 0).count();
      assertTrue(lambda == 1e4 ? nonzeros == 0 : nonzeros < count, family + ": " + nonzeros);
    }
  }

  @Test
  void constantZeroAndRepeatedColumnsChangeNothing() {
    double[][] plain = rows(40, 2, 1);
    double[][] padded =
        Stream.of(plain)
            .map(row -> new double[] {0.1, 0, row[0], row[1], row[0], row[2]})
            .toArray(double[][]::new);
    for (String family : NUMBERS) {
      for (String more : List.of("lambda=0.5", "lambda=0.5 standardize=on", "lambda=0")) {
        String options = more + (family.equals("huber") ? " delta=1" : "");
        Outcome outcome = fits.optimal(family, source(padded), options);
        assertOptimum(fits.optimal(family, source(plain), options).result().objective(), outcome);
        assertArrayEquals(new double[2], Arrays.copyOfRange(Fits.coefficients(outcome), 1, 3));
      }
    }
  }

  @Test
  void aSingleRowAndAnExactFitEndAtZero() {
    for (String family : NUMBERS) {
      assertEquals(0, fits.optimal(family, Fits.table("a,y/1,7"), "lambda=1").result().objective());
      assertArrayEquals(
          new double[] {0, 1, 2},
          Fits.coefficients(
              fits.optimal(
                  family, Fits.table("a,b,y/1,2,5/2,1,4/3,5,13/4,0,4/7,1,9/0,3,6"), "lambda=0")),
          1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "logistic | a,y/1,u/2,u/-1,v/-2,v | separable",
        "svm | a,y/1,u/2,u/-1,v/-2,v | separable",
        "poisson-regression | g,y/u,0/u,0/v,3/v,1 | counts of 0"
      })
  void coefficientsThatTheDataDoNotSettleGetAWarning(String family, String rows, String warning) {
    assertTrue(fits.solve(family, Fits.table(rows), "lambda=0").result().iterations() < 1000);
    assertTrue(fits.warnings.toString().contains(warning), fits.warnings.toString());
  }

  @Test
  void aTargetThatNoCoefficientsExplainIsInfeasible() {
    assertEquals(
        Status.INFEASIBLE,
        fits.solve("basis-pursuit", Fits.table("a,y/1,1/1,2"), "").result().status());
  }

  @ParameterizedTest
  @CsvSource({"lad-lasso, 1", "lasso, 30", "sqrt-lasso, 1", "huber, 30"})
  void oneThreadAndTwoGiveTheSameBits(String family, double lambda) {
    Source source = source(rows(12_000, 30, 1));
    List<Outcome> both =
        Stream.of(1, 2)
            .map(
                threads ->
                    fits.engine.solve(
                        family,
                        source,
                        Map.of("lambda", lambda),
                        fits.settings.withThreads(threads)))
            .toList();
    assertArrayEquals(Fits.coefficients(both.get(0)), Fits.coefficients(both.get(1)));
    assertEquals(both.get(0).result().certificate(), both.get(1).result().certificate());
  }

  /** Dense, this table would take 29 GB, and so would a matrix of rows by rows. */
  @Test
  void sparseDataStaysSparse() {
    int size = 60_000;
    String rows =
        IntStream.rangeClosed(1, size)
            .mapToObj(i -> (i % 5 - 2) + " " + i + ":2\n")
            .collect(Collectors.joining());
    // Each row has its own column, so it costs the lesser of its loss and the penalty that removes
    // it.
    assertOptimum(
        size * 1.2 * 0.25,
        fits.optimal("quantile", Fits.text("t.libsvm", rows), "lambda=0.5 intercept=off"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "logistic | a,y/1,u/2,u | lambda=1 | only one class",
        "logistic | a,w,y/1,1,u/2,1,u/3,0,v | lambda=1 weights=w | only one class",
        "svm | a,y/1,1/2,2/3,3 | lambda=1 | more than two classes",
        "lasso | a,y/1,u/2,v | lambda=1 | the target holds text",
        "lasso | a,y/1,2 | '' | too few rows",
        "lasso | y/1/2 | lambda=1 | at least one more column",
        "lasso | a,w,y/1,1,2/2,-1,3 | lambda=1 weights=w | line 3, column \"w\": a weight cannot be negative",
        "lasso | a,w,y/1,0,2/2,0,3 | lambda=1 weights=w | every weight is 0",
        "poisson-regression | a,y/1,2/2,-3 | lambda=1 | line 3, column \"y\": a count cannot be negative",
        "lasso | age,y/1,2/2,3 | lambda=1 target=agee | did you mean \"age\"",
        "lasso | a,y/1,2/2,3 | lambda=-1 | at least 0",
        "lasso | a,y/1,2/2,3 | lambda=1 cv=2 | either",
        "lasso | a,y/1,2/2,3 | lambda=1 lower=2 upper=a=1 | leave no value",
        "lasso | a,y/1,2/2,3 | lambda=1 groups=a | l21_norm",
        "lasso | a,y/1,2/2,3 | lambda=1 penalty=l21_norm groups=a;a | two groups",
      })
  void badInputIsNamed(String family, String rows, String options, String message) {
    Fits.assertRefused(() -> fits.solve(family, Fits.table(rows), options), message);
  }
}
