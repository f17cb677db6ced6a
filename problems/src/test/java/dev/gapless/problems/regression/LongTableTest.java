package dev.gapless.problems.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Outcome;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that are reduced to a triangle before they are fitted. The claims are of the rows. */
class LongTableTest {
  private static final int ROWS = 1 << 15;
  private static final int COLUMNS = 8;

  @AutoClose private final Fits fits = new Fits();

  /**
   * Walsh functions are orthogonal, so a target made of them has a known least-squares residual.
   * Each column is one of them plus {@code common} times another, which all share.
   */
  private static double[] cells(double common, double noise) {
    Random random = new Random(1);
    double[] truth = random.doubles(COLUMNS, -2, 2).toArray();
    double[] cells = new double[ROWS * (COLUMNS + 1)];
    for (int i = 0, at = 0; i < ROWS; i++) {
      double target = 5 + noise * walsh(i, 1000);
      for (int j = 0; j < COLUMNS; j++, at++) {
        cells[at] = (walsh(i, 2 + j) + common * walsh(i, 1)) * (j + 1) / 3;
        target += truth[j] * cells[at];
      }
      cells[at++] = target;
    }
    return cells;
  }

  private static double walsh(int row, int index) {
    return 1 - 2 * (Integer.bitCount(row & index) % 2);
  }

  @ParameterizedTest
  @CsvSource({
    "lasso, 0, 1, lambda=0",
    "lasso, 3, 0.3, lambda=0",
    "lasso, 1e4, 1, lambda=0",
    "lasso, 1, 1e-3, lambda=0",
    "lasso, 1e4, 1, lambda=0 path=on path-length=4",
    "lasso, 1, 1e-3, lambda=0 path=on path-length=4",
    "sqrt-lasso, 1, 1, lambda=0 standardize=on",
    "sqrt-lasso, 100, 1e-2, lambda=0 path=on path-length=4"
  })
  void theBoundAndTheObjectiveHoldOnTheRows(
      String family, double common, double noise, String options) {
    double[] cells = cells(common, noise);
    Table table =
        Table.of(
            IntStream.rangeClosed(0, COLUMNS).mapToObj(j -> "c" + j).toList(),
            Matrix.dense(ROWS, COLUMNS + 1, cells));
    Outcome outcome = fits.optimal(family, Source.of("long", table), options);
    double[] w = Fits.coefficients(outcome);
    double[] squares = new double[ROWS];
    for (int i = 0; i < ROWS; i++) {
      double residual = w[0] - cells[i * (COLUMNS + 1) + COLUMNS];
      for (int j = 0; j < COLUMNS; j++) {
        residual += w[j + 1] * cells[i * (COLUMNS + 1) + j];
      }
      squares[i] = residual * residual;
    }
    double reached = loss(family, Arrays.stream(squares).sum());
    double optimum = loss(family, ROWS * noise * noise);
    assertEquals(reached, outcome.result().objective(), 1e-9 * optimum);
    assertEquals(optimum, reached, 1e-6 * optimum);
    assertTrue(outcome.result().certificate().bound().orElseThrow() <= optimum);
  }

  private static double loss(String family, double squares) {
    return family.equals("lasso") ? squares / 2 : Math.sqrt(squares);
  }
}
