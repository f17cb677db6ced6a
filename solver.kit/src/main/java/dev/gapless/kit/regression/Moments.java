package dev.gapless.kit.regression;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The weighted means and spreads of coded columns. A constant column has exactly its value as its
 * mean, and no spread.
 *
 * @param squares the weighted squared distances from the mean
 * @param filled the weight of the rows that are not 0; known for sparse rows only
 */
record Moments(double weight, double[] means, double[] squares, double[] filled)
    implements Serializable {
  static Moments of(Coder coder, Fold.Rows rows, boolean sparse) {
    int width = coder.width();
    // Sums are taken about the first row, so that a large mean does not swallow the spread.
    double[] first = new double[width];
    if (rows.rows().length > 0) {
      coder.dense(rows.rows()[0], first, 0);
    }
    Moments sums = new Moments(0, new double[width], new double[width], new double[width]);
    double[] values = new double[width];
    int[] places = new int[width];
    double total = 0;
    for (int i = 0; i < rows.rows().length; i++) {
      double weight = rows.weights()[i];
      total += weight;
      if (sparse) {
        sums.addSparse(weight, coder.sparse(rows.rows()[i], places, values), places, values, first);
      } else {
        Arrays.fill(values, 0);
        coder.dense(rows.rows()[i], values, 0);
        sums.addDense(weight, values, first);
      }
    }
    for (int j = 0; j < width && total > 0; j++) {
      double empty = sparse ? total - sums.filled[j] : 0;
      double shift = (sums.means[j] - empty * first[j]) / total;
      sums.squares[j] =
          Math.max(0, sums.squares[j] + empty * first[j] * first[j] - total * shift * shift);
      sums.means[j] = first[j] + shift;
    }
    return new Moments(total, sums.means, sums.squares, sums.filled);
  }

  private void addDense(double rowWeight, double[] values, double[] first) {
    for (int j = 0; j < values.length; j++) {
      double away = values[j] - first[j];
      means[j] += rowWeight * away;
      squares[j] += rowWeight * away * away;
    }
  }

  private void addSparse(
      double rowWeight, int count, int[] places, double[] values, double[] first) {
    for (int k = 0; k < count; k++) {
      int j = places[k];
      double away = values[k] - first[j];
      means[j] += rowWeight * away;
      squares[j] += rowWeight * away * away;
      filled[j] += rowWeight;
    }
  }

  /** The moments of both sets of rows (Chan, Golub and LeVeque, 1979). */
  Moments plus(Moments other) {
    if (weight == 0 || other.weight == 0) {
      return weight == 0 ? other : this;
    }
    Moments both =
        new Moments(weight + other.weight, means.clone(), squares.clone(), filled.clone());
    for (int j = 0; j < means.length; j++) {
      double away = other.means[j] - means[j];
      both.means[j] += away * other.weight / both.weight;
      both.squares[j] += other.squares[j] + away * away * weight * other.weight / both.weight;
      both.filled[j] += other.filled[j];
    }
    return both;
  }
}
