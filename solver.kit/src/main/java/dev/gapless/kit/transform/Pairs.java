package dev.gapless.kit.transform;

import dev.gapless.api.compute.Workers;
import java.util.Arrays;

/**
 * Applies a transform of complex sequences along one axis of a real array. Neighbouring lines are
 * taken in pairs, as the real and the imaginary part.
 */
final class Pairs {
  /** Lines that are gathered together: two cache lines of each row. */
  private static final int BLOCK = 16;

  private static final int TASK_ENTRIES = 32_768;

  private Pairs() {}

  /** A transform in place of interleaved complex numbers, with scratch space of the same length. */
  interface Transform {
    void apply(double[] z, double[] scratch);
  }

  static void along(double[] x, int length, int stride, Workers workers, Transform transform) {
    int lines = x.length / length;
    inParts(
        (lines + BLOCK - 1) / BLOCK,
        x.length,
        workers,
        (from, to) -> {
          double[][] pairs = new double[(Math.min(BLOCK, lines) + 1) / 2][2 * length];
          double[] scratch = new double[2 * length];
          for (int block = from; block < to; block++) {
            int first = block * BLOCK;
            int[] starts = new int[Math.min(BLOCK, lines - first)];
            Arrays.setAll(
                starts, j -> (first + j) / stride * stride * length + (first + j) % stride);
            gather(x, starts, stride, pairs);
            for (int j = 0; j < starts.length; j += 2) {
              transform.apply(pairs[j / 2], scratch);
            }
            scatter(pairs, starts, stride, x);
          }
        });
  }

  interface Range {
    void run(int from, int to);
  }

  /** Shares out a range, in as many parts as work on this many entries repays. */
  static void inParts(int count, int entries, Workers workers, Range task) {
    int parts = Math.max(1, Math.min(Math.min(count, 64), entries / TASK_ENTRIES));
    workers.run(
        parts,
        k -> task.run((int) ((long) count * k / parts), (int) ((long) count * (k + 1) / parts)));
  }

  private static void gather(double[] x, int[] starts, int stride, double[][] pairs) {
    int length = pairs[0].length / 2;
    for (int from = 0, run = stride == 1 ? length : 4; from < length; from += run) {
      int to = Math.min(length, from + run);
      for (int j = 0; j < starts.length; j += 2) {
        double[] z = pairs[j / 2];
        int real = starts[j];
        // A line without a partner is paired with itself.
        int imaginary = starts[Math.min(j + 1, starts.length - 1)];
        for (int k = from; k < to; k++) {
          z[2 * k] = x[real + k * stride];
          z[2 * k + 1] = x[imaginary + k * stride];
        }
      }
    }
  }

  private static void scatter(double[][] pairs, int[] starts, int stride, double[] x) {
    int length = pairs[0].length / 2;
    for (int from = 0, run = stride == 1 ? length : 4; from < length; from += run) {
      int to = Math.min(length, from + run);
      for (int j = 0; j < starts.length; j += 2) {
        double[] z = pairs[j / 2];
        int real = starts[j];
        int imaginary = starts[Math.min(j + 1, starts.length - 1)];
        for (int k = from; k < to; k++) {
          x[imaginary + k * stride] = z[2 * k + 1];
          x[real + k * stride] = z[2 * k];
        }
      }
    }
  }
}
