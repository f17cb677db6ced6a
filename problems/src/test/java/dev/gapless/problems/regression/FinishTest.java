package dev.gapless.problems.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finishing steps, and what one fit of a path hands to the next. */
class FinishTest {
  @AutoClose private final Fits fits = new Fits();

  /** Gaussian columns, or for {@code tied} small integers with repeated rows and columns. */
  private static Source table(int rows, int columns, String kind) {
    Random random = new Random(rows);
    StringBuilder text = new StringBuilder();
    text.append(
        IntStream.range(0, columns).mapToObj(j -> "x" + j + ",").collect(Collectors.joining()));
    text.append("y");
    boolean tied = kind.equals("tied");
    for (int i = 0; i < rows; i++) {
      StringBuilder row = new StringBuilder("/");
      double common = random.nextGaussian();
      double y = random.nextGaussian();
      double x = 0;
      for (int j = 0; j < columns; j++) {
        x = !tied ? common + random.nextGaussian() : j == 1 ? x : random.nextInt(3);
        y += j < 6 ? (j - 2.5) * x / 2 : 0;
        row.append(kind.equals("units") ? Math.scalb(x, 4 * (j % 7) - 12) : x).append(',');
      }
      row.append(kind.equals("classes") ? Math.signum(y) : tied ? Math.rint(y) : y);
      text.append(row).append(tied && i % 5 == 0 ? row : "");
    }
    return Fits.table(text.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "lad-lasso, 1500, 12, plain, ''",
    "lad-lasso, 300, 90, plain, intercept=off",
    "lad-lasso, 40, 150, plain, ''",
    "lad-lasso, 800, 10, tied, ''",
    "lad-lasso, 500, 14, units, ''",
    "quantile, 600, 20, plain, quantile=0.9 lower=0",
    "quantile, 600, 20, tied, quantile=0.25 unpenalized=x3",
    "svm, 400, 30, classes, ''"
  })
  void aKinkedPathGoesFromVertexToVertex(
      String family, int rows, int columns, String kind, String options) {
    Source table = table(rows, columns, kind);
    List<?> path = Fits.path(fits.optimal(family, table, options + " path=on path-length=24"));
    // The method itself takes 20 steps before it tries to finish.
    assertTrue(
        path.stream().allMatch(fit -> Fits.number(fit, "iterations") <= 10), path.toString());
    for (int k = 3; k < path.size(); k += 5) {
      Object warm = path.get(k);
      Outcome cold =
          fits.optimal(family, table, options + " lambda=" + Fits.number(warm, "lambda"));
      double objective = cold.result().objective();
      assertEquals(objective, Fits.number(warm, "objective"), 2e-6 * objective);
      assertTrue(Fits.number(warm, "bound") <= objective);
      assertTrue(Fits.number(warm, "nonzeros") <= rows);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "svm, classes, penalty=sum_squares",
    "lad-lasso, tied, penalty=elastic_net",
    "quantile, plain, quantile=0.3 penalty=elastic_net(ratio=0.9) lower=0"
  })
  void aRidgeBesideAKinkedLossIsFinished(String family, String kind, String options) {
    Source table = table(700, 15, kind);
    Outcome finished = fits.optimal(family, table, options + " lambda=3");
    Outcome plain =
        fits.engine.solve(
            family,
            table,
            Fits.options(options + " lambda=3"),
            fits.settings.withArgument("finish", "off"));
    double objective = plain.result().objective();
    assertEquals(objective, finished.result().objective(), 1e-6 * objective);
    assertTrue(3 * finished.result().iterations() < plain.result().iterations());
  }

  @Test
  void aPathOverEmptyColumnsHasNoVertex() {
    Source table = Fits.table("a,b,y/0,0,1/0,0,2/0,0,4");
    assertEquals(7, fits.optimal("lad-lasso", table, "path=on intercept=off").result().objective());
  }

  @Test
  void theThreadsChangeNoBitOfAPath() {
    Source table = table(400, 160, "plain");
    List<double[]> last =
        IntStream.of(1, 2)
            .mapToObj(
                threads ->
                    fits.engine.solve(
                        "lad-lasso",
                        table,
                        Fits.options("path=on path-length=20"),
                        fits.settings.withThreads(threads)))
            .map(Fits::coefficients)
            .toList();
    assertArrayEquals(last.get(0), last.get(1));
  }

  /** Once the rows are fitted exactly, the coefficients stay put and only the multipliers move. */
  @ParameterizedTest
  @CsvSource({"lad-lasso, l1_norm", "sqrt-lasso, l1_norm", "lad-lasso, l2_norm"})
  void aPathDoesNotStallWhereTheFitIsExact(String family, String penalty) {
    Outcome outcome =
        fits.engine.solve(
            family,
            table(30, 100, "plain"),
            Fits.options("path=on path-ratio=1e-4 path-length=80 penalty=" + penalty),
            fits.settings.withMethod("halpern-admm").withMaxIterations(20_000));
    assertEquals(Status.OPTIMAL, outcome.result().status());
  }
}
