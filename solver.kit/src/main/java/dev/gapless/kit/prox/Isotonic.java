package dev.gapless.kit.prox;

import java.util.Arrays;

/** The projection on rising sequences, by pooling adjacent violators in linear time. */
public final class Isotonic {
  private final double[] means;
  private final int[] lengths;

  /** Room for this many entries. */
  public Isotonic(int size) {
    means = new double[size];
    lengths = new int[size];
  }

  /** Replaces {@code x} by the nearest sequence that never falls. */
  public void project(double[] x) {
    int pools = 0;
    for (double entry : x) {
      double mean = entry;
      int length = 1;
      while (pools > 0 && means[pools - 1] > mean) {
        length += lengths[--pools];
        mean += (means[pools] - mean) * lengths[pools] / length;
      }
      means[pools] = mean;
      lengths[pools++] = length;
    }
    for (int pool = 0, from = 0; pool < pools; from += lengths[pool++]) {
      Arrays.fill(x, from, from + lengths[pool], means[pool]);
    }
  }
}
