package dev.gapless.kit.regression;

import dev.gapless.api.data.Parts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The rows of one fold, or all the others. Each run of as many rows of a class as there are folds
 * is dealt out in a seeded order, so the folds are balanced, and the same however the data is cut.
 *
 * @param count the number of folds; 0 for all rows
 */
record Fold(int count, int index, long seed, boolean heldOut) implements Serializable {
  static final Fold ALL = new Fold(0, 0, 0, false);

  /** The rows of one part that are in this fold and have weight, with their targets. */
  record Rows(int[] rows, double[] targets, double[] weights) {}

  Fold rest() {
    return new Fold(count, index, seed, !heldOut);
  }

  Rows rows(Parts.Part part, Target target) {
    double[] values = target.values(part.table());
    double[] weights = target.weights(part.table());
    long[] seen = target.before()[part.index()].clone();
    seen[1] += target.count(0);
    int[] rows = new int[values.length];
    int kept = 0;
    for (int i = 0; i < rows.length; i++) {
      long place = seen[target.classes().isEmpty() || values[i] > 0 ? 1 : 0]++;
      if (weights[i] > 0 && (count == 0 || (deal(place) == index) == heldOut)) {
        values[kept] = values[i];
        weights[kept] = weights[i];
        rows[kept++] = i;
      }
    }
    return new Rows(
        Arrays.copyOf(rows, kept), Arrays.copyOf(values, kept), Arrays.copyOf(weights, kept));
  }

  private int deal(long place) {
    int turn = new SplittableRandom(seed * 1_000_003 + place / count).nextInt(count);
    return (int) ((place + turn) % count);
  }
}
