package dev.gapless.problems.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths, validation, and the λ of a user who names none. */
class LambdaTest {
  private static final Source SAMPLE = Fits.file("sample.csv");
  private static final String COLUMNS = "keep=a,b,c,d,e,site target=y ";

  @AutoClose private final Fits fits = new Fits();

  @ParameterizedTest
  @CsvSource({
    "lad-lasso, target=y",
    "sqrt-lasso, weights=weight",
    "lasso, standardize=on",
    "quantile, target=count",
    "huber, delta=1 unpenalized=a",
    "logistic, target=sold",
    "svm, target=sold",
    "poisson-regression, target=count",
    "lasso, lower=0",
    "lasso, penalty=l21_norm groups=a;b",
    "lasso, penalty=elastic_net intercept=off"
  })
  void aPathBeginsAtTheLeastLambdaThatZeroesEverythingAndMatchesColdSolves(
      String family, String more) {
    String options = COLUMNS + more;
    List<?> path = Fits.path(fits.optimal(family, SAMPLE, options + " path=on path-length=5"));
    double free = more.contains("unpenalized") ? 1 : 0;
    assertEquals(5, path.size());
    assertEquals(free, Fits.number(path.get(0), "nonzeros"));
    Outcome below =
        fits.optimal(
            family, SAMPLE, options + " lambda=" + 0.98 * Fits.number(path.get(0), "lambda"));
    assertTrue(Arrays.stream(Fits.coefficients(below)).skip(1).filter(w -> w != 0).count() > free);
    for (Object step : path) {
      double cold =
          fits.optimal(family, SAMPLE, options + " lambda=" + Fits.number(step, "lambda"))
              .result()
              .objective();
      assertEquals(cold, Fits.number(step, "objective"), 2e-6 * Math.abs(cold));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lower=d=0.25",
        "upper=-0.1 penalty=l21_norm",
        "penalty=sum_squares",
        "penalty=linf_norm lower=0"
      })
  void aPathExistsWhereNoLambdaZeroesEverything(String more) {
    List<?> path =
        Fits.path(fits.optimal("lasso", SAMPLE, COLUMNS + more + " path=on path-length=4"));
    assertTrue(Fits.number(path.get(3), "objective") < 0.9 * Fits.number(path.get(0), "objective"));
  }

  @Test
  void validationReachesAColumnInSmallUnits() {
    Random random = new Random(1);
    StringBuilder rows = new StringBuilder("large,small,y");
    for (int i = 0; i < 50; i++) {
      double small = random.nextGaussian();
      double large = random.nextGaussian();
      rows.append(
          "/"
              + 1e6 * large
              + ","
              + small
              + ","
              + (large + 3 * small + 0.1 * random.nextGaussian()));
    }
    Outcome outcome = fits.optimal("lasso", Fits.table(rows.toString()), "");
    assertEquals(3, Fits.coefficients(outcome)[2], 0.1);
    assertTrue(
        outcome.facts().toString().contains("validation on 5 folds"), outcome.facts().toString());
  }

  /** With one row left out at a time the folds are known, and one column has a closed form. */
  @Test
  void eachFoldIsStandardizedOnItsOwnRows() {
    double[] x = {1, 2, 4, 5, 9, 30};
    double[] y = {2, 1, 5, 4, 12, 20};
    String rows =
        IntStream.range(0, 6)
            .mapToObj(i -> "/" + x[i] + "," + y[i])
            .collect(Collectors.joining("", "x,y", ""));
    Outcome outcome =
        fits.optimal(
            "lasso",
            Fits.table(rows),
            "cv=6 standardize=on path-length=8 path-ratio=0.05 rule=1se");
    Object found = Fits.at(outcome.json(), "validation");
    double[] lambdas = (double[]) Fits.at(found, "lambdas");
    double[] means = new double[8];
    double[] errors = new double[8];
    for (int k = 0; k < 8; k++) {
      double lambda = lambdas[k];
      double[] losses =
          IntStream.range(0, 6).mapToDouble(out -> heldOutLoss(x, y, out, lambda)).toArray();
      double mean = Arrays.stream(losses).average().orElseThrow();
      means[k] = mean;
      errors[k] =
          Math.sqrt(Arrays.stream(losses).map(loss -> (loss - mean) * (loss - mean)).sum() / 30);
    }
    assertArrayEquals(means, (double[]) Fits.at(found, "mean_loss"), 1e-3);
    assertArrayEquals(errors, (double[]) Fits.at(found, "standard_error"), 1e-3);
    int best = IntStream.range(0, 8).reduce((j, k) -> means[k] < means[j] ? k : j).orElseThrow();
    int simplest =
        IntStream.range(0, 8)
            .filter(k -> means[k] <= means[best] + errors[best])
            .findFirst()
            .orElseThrow();
    assertEquals(lambdas[best], Fits.number(found, "lambda_min"));
    assertEquals(lambdas[simplest], Fits.number(outcome.json(), "lambda"));
  }

  private static double heldOutLoss(double[] x, double[] y, int out, double lambda) {
    int[] rows = IntStream.range(0, x.length).filter(i -> i != out).toArray();
    double meanX = Arrays.stream(rows).mapToDouble(i -> x[i]).sum() / rows.length;
    double meanY = Arrays.stream(rows).mapToDouble(i -> y[i]).sum() / rows.length;
    double squares = Arrays.stream(rows).mapToDouble(i -> (x[i] - meanX) * (x[i] - meanX)).sum();
    double product = Arrays.stream(rows).mapToDouble(i -> (x[i] - meanX) * (y[i] - meanY)).sum();
    double slope =
        Math.max(0, product - lambda * rows.length / x.length * Math.sqrt(squares / rows.length))
            / squares;
    return Math.pow(meanY + slope * (x[out] - meanX) - y[out], 2) / 2;
  }

  @Test
  void theSeedSettlesTheFolds() {
    List<double[]> losses =
        Stream.of(1, 1, 2)
            .map(
                seed ->
                    fits.optimal(
                        "logistic",
                        SAMPLE,
                        COLUMNS + "target=sold cv=3 path-length=4 seed=" + seed))
            .map(outcome -> (double[]) Fits.at(outcome.json(), "validation", "mean_loss"))
            .toList();
    assertArrayEquals(losses.get(0), losses.get(1));
    assertFalse(Arrays.equals(losses.get(0), losses.get(2)));
  }

  @Test
  void theSquareRootLassoTakesThePivotalLambda() {
    // 1.1 times the normal quantile of 1 − 0.05/10.
    Outcome outcome = fits.optimal("sqrt-lasso", SAMPLE, "keep=a,b,c,d,e target=y standardize=on");
    assertEquals(1.1 * 2.5758293, Fits.number(outcome.json(), "lambda"), 1e-6);
  }

  /** Wherever the stop falls, the λ that is announced is that of the fit, and the status tells. */
  @Test
  void aStoppedValidationReturnsAFitOfThePath() {
    int[] checks = new int[1];
    Map<String, String> options = Fits.options(COLUMNS + "cv=3 path-length=6");
    Settings counting = fits.settings.withListener(progress -> checks[0]++);
    fits.engine.solve("lasso", SAMPLE, options, counting);
    int all = checks[0];
    for (int stop : new int[] {1, all / 3, 3 * all / 4}) {
      checks[0] = 0;
      Outcome outcome =
          fits.engine.solve(
              "lasso", SAMPLE, options, counting.withCancellation(() -> checks[0] >= stop));
      assertEquals(Status.CANCELLED, outcome.result().status());
      double announced =
          Double.parseDouble(String.valueOf(outcome.facts().get("lambda")).replaceAll(",.*", ""));
      assertEquals(announced, Fits.number(outcome.json(), "lambda"), 1e-5 * announced);
      assertTrue(stop == 1 || Fits.coefficients(outcome)[1] != 0);
    }
  }

  @Test
  void theReportShowsThePathTheCurveAndThePlantedOutlier() {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(i -> "/" + i + "," + (i == 7 ? 500 : 2 * i + Math.sin(i)))
            .collect(Collectors.joining("", "x,y", ""));
    List<Exhibit> exhibits =
        fits.optimal("lad-lasso", Fits.table(rows), "path-length=5").exhibits();
    assertEquals(
        List.of("Coefficients", "Path", "Validation", "Residuals", "Outliers"),
        exhibits.stream().map(exhibit -> exhibit.title().replaceAll("\\W.*", "")).toList());
    assertEquals(
        List.of(9),
        ((Exhibit.Listing) exhibits.get(4)).rows().stream().map(row -> row.get(0)).toList());
  }
}
