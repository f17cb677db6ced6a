package dev.gapless.problems.spread;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Wide tables whose columns the driver does not hold. */
class ColumnSplitTest {
  private static final Engine ENGINE = new Engine(new ClassPathCatalog(), 1);
  private static final int ROWS = 60;
  private static final int WIDTH = 2100;

  @AfterAll
  static void close() {
    ENGINE.close();
  }

  /** The first column may serve as weights; the last is the target. */
  private static Table table(String family, double filled) {
    Random random = new Random(5);
    double[][] rows = new double[ROWS][WIDTH];
    for (double[] row : rows) {
      double t = 0.3 * random.nextGaussian();
      for (int j = 1; j < WIDTH - 1; j++) {
        row[j] = random.nextDouble() < filled ? (1 + j % 3) * random.nextGaussian() : 0;
        t += j % 500 == 0 ? 0.5 * row[j] : 0;
      }
      row[0] = random.nextInt(4);
      row[WIDTH - 1] =
          switch (family) {
            case "logistic", "svm" -> t > 0 ? 1 : 0;
            case "poisson-regression" -> Math.floor(Math.exp(t / 2));
            default -> t;
          };
    }
    return Table.of(Matrix.of(rows));
  }

  private static Map<String, String> options(String words) {
    Map<String, String> options = new HashMap<>();
    for (String word : words.split(" ", -1)) {
      options.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    return options;
  }

  private static FarParts parts(Table table) {
    return new FarParts(table, 20, 21, 45);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lad-lasso          | 1   | lambda=20                                 | 60
          lad-lasso          | 0.2 | lambda=8 weights=1 standardize=true       | 60
          lasso              | 1   | lambda=20 unpenalized=7 lower=0           | 60
          lasso              | 1   | lambda=20 lower=1900=0.5                  | 60
          lasso              | 1   | lambda=20 penalty=l21_norm groups=2,3;501,502              | 60
          lasso              | 1   | lambda=3000 penalty=sum_squares           | 400
          lasso              | 1   | path=true path-length=4 path-ratio=0.2    | 200
          lasso              | 1   | cv=2 path-length=3 path-ratio=0.3         | 400
          sqrt-lasso         | 1   | lambda=5 weights=1                        | 60
          basis-pursuit      | 1   | noise=2                                   | 60
          basis-pursuit      | 1   | noise=0                                   | 60
          quantile           | 1   | lambda=8 quantile=0.3                          | 60
          huber              | 1   | lambda=15 delta=1                         | 60
          logistic           | 1   | lambda=8                                  | 60
          svm                | 0.2 | lambda=8                                  | 60
          poisson-regression | 1   | lambda=20                                 | 60
          """)
  void provesTheLocalOptimumInFewRounds(String family, double filled, String words, int most) {
    Table table = table(family, filled);
    Settings tight = Settings.defaults().withTolerance(1e-8);
    double optimum =
        ENGINE.solve(family, Source.of("near", table), options(words), tight).result().objective();
    FarParts parts = parts(table);
    Result far = ENGINE.solve(family, parts.source(), options(words), Settings.defaults()).result();
    assertEquals(Status.OPTIMAL, far.status());
    assertEquals(optimum, far.objective(), 2e-6 * Math.abs(optimum));
    assertTrue(far.certificate().bound().orElseThrow() <= optimum + 2e-8 * Math.abs(optimum));
    assertTrue(parts.rounds <= most, parts.rounds + " rounds");
  }

  @Test
  void aStopInAnyRoundOfTheSolveReportsAPointAndNoFalseBound() {
    Table table = table("lasso", 1);
    Map<String, String> options = options("lambda=20");
    FarParts calm = parts(table);
    double optimum =
        ENGINE.solve("lasso", calm.source(), options, Settings.defaults()).result().objective();
    for (int round = 9; round < calm.rounds - 2; round += 2) {
      FarParts parts = parts(table);
      parts.stopAt = round;
      Result result = ENGINE.solve("lasso", parts.source(), options, Settings.defaults()).result();
      assertTrue(result.objective() >= optimum * (1 - 1e-6));
      assertTrue(result.certificate().bound().orElse(0) <= optimum);
    }
  }

  @Test
  void theIterationLimitHoldsForAllSolvesTogether() {
    Settings few = Settings.defaults().withMaxIterations(25);
    Result result =
        ENGINE
            .solve("lad-lasso", parts(table("lad-lasso", 1)).source(), options("lambda=20"), few)
            .result();
    assertEquals(Status.ITERATION_LIMIT, result.status());
    assertEquals(25, result.iterations());
  }
}
