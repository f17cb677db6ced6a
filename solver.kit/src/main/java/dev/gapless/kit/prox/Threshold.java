package dev.gapless.kit.prox;

import org.jspecify.annotations.Nullable;

/**
 * Finds the level {@code τ} at which {@code Σ m_i max(v_i − τ, 0) = total + slope τ}, in expected
 * linear time. Projections on the simplex, the l1 ball and their cones all come to this.
 *
 * <p>One pass with a rising lower bound drops most entries (Condat, 2016), and a selection by
 * pivots settles the rest.
 */
public final class Threshold {
  private final double[] keys;
  private final double[] keyMasses;
  private final double[] magnitudes;

  /** Room for this many entries. */
  public Threshold(int size) {
    keys = new double[size];
    keyMasses = new double[size];
    magnitudes = new double[size];
  }

  /**
   * Replaces {@code v} by {@code max(v − τ, 0)}, and returns {@code τ}.
   *
   * @param masses positive, or null for 1
   * @param slope at least 0; if it is 0, the total is at least 0
   */
  public double cut(double[] v, double @Nullable [] masses, double total, double slope) {
    // Measured from the top, the entries that remain keep their digits however large v is.
    double top = v.length == 0 ? 0 : Vectors.max(v);
    double start = -(total + slope * top);
    double sum = start;
    double mass = slope;
    int count = 0;
    for (int i = 0; i < v.length; i++) {
      v[i] -= top;
      if (v[i] * mass >= sum) {
        keys[count] = v[i];
        keyMasses[count] = masses == null ? 1 : masses[i];
        sum += keyMasses[count] * v[i];
        mass += keyMasses[count++];
      }
    }
    double level = select(count, start, slope);
    for (int i = 0; i < v.length; i++) {
      v[i] = Math.max(v[i] - level, 0);
    }
    // A steep slope leaves a level far below the top, which the sum would not resolve.
    return slope > 1
        ? ((masses == null ? Vectors.sum(v) : Vectors.dot(masses, v)) - total) / slope
        : top + level;
  }

  private double select(int candidates, double startSum, double startMass) {
    double sum = startSum;
    double mass = startMass;
    long random = 1;
    for (int count = candidates; count > 0; ) {
      random = random * 6364136223846793005L + 1442695040888963407L;
      double pivot = keys[(int) ((random >>> 33) % count)];
      double upperSum = sum;
      double upperMass = mass;
      for (int k = 0; k < count; k++) {
        if (keys[k] >= pivot) {
          upperSum += keyMasses[k] * keys[k];
          upperMass += keyMasses[k];
        }
      }
      boolean above = upperSum <= upperMass * pivot;
      if (above) {
        sum = upperSum;
        mass = upperMass;
      }
      int kept = 0;
      for (int k = 0; k < count; k++) {
        if (above ? keys[k] < pivot : keys[k] > pivot) {
          keys[kept] = keys[k];
          keyMasses[kept++] = keyMasses[k];
        }
      }
      count = kept;
    }
    return sum / mass;
  }

  /**
   * {@code τ} for the magnitudes of the entries from {@code x[from]} on, which stay as they are.
   */
  public double ofMagnitudes(double[] x, int from, double total, double slope) {
    for (int i = 0; i < magnitudes.length; i++) {
      magnitudes[i] = Math.abs(x[from + i]);
    }
    return cut(magnitudes, null, total, slope);
  }

  /**
   * Shrinks the entries towards 0 by the level that {@link #ofMagnitudes} found for them, and
   * returns their new l1 norm.
   */
  public double shrink(double[] x, int from) {
    for (int i = 0; i < magnitudes.length; i++) {
      x[from + i] = Math.copySign(magnitudes[i], x[from + i]) + 0.0;
    }
    return Vectors.sum(magnitudes);
  }
}
