package dev.gapless.kit.linear;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Sums {@code Σ a aᵀ} over the rows {@code a} of a matrix that is never stored whole. */
public final class Gram {
  /** Rows that are gathered before they are multiplied: a panel stays in the second-level cache. */
  private static final int PANEL = 96;

  /** Rows of the result that one task updates. */
  private static final int BAND = 32;

  /** Up to this order the threads share out the rows, and above it the result. */
  private static final int SMALL = 192;

  private Gram() {}

  /** The rows of a matrix. It is called from several threads at once. */
  @FunctionalInterface
  public interface Rows {
    /** Writes a row over the zeros that begin at {@code out[at]}; false if the row is left out. */
    boolean read(int row, double[] out, int at);
  }

  /** The upper triangle of {@code AᵀA}, in a square array by rows; the rest is undefined. */
  public static double[] of(Rows rows, int count, int order, Context context) {
    double[] sum = new double[order * order];
    add(rows, count, order, sum, context);
    return sum;
  }

  /** Adds what {@link #of} gives to such an array. */
  public static void add(Rows rows, int count, int order, double[] sum, Context context) {
    int parts = parts(count, order);
    if (parts == 1) {
      add(rows, 0, count, order, sum, context);
      return;
    }
    double[][] sums = new double[parts][];
    context
        .workers()
        .run(
            parts,
            part -> {
              int from = (int) ((long) count * part / parts);
              int to = (int) ((long) count * (part + 1) / parts);
              sums[part] = part == 0 ? sum : new double[order * order];
              add(rows, from, to, order, sums[part], context);
            });
    for (int part = 1; part < parts; part++) {
      context.kernels().add(1, sums[part], 0, sum, 0, order * order);
    }
  }

  /** The most times that one product is rounded on its way into an entry of {@link #of}. */
  public static int roundings(int count, int order) {
    int parts = parts(count, order);
    return 2 + PANEL + count / parts / PANEL + parts;
  }

  private static int parts(int count, int order) {
    return order > SMALL ? 1 : (int) Math.max(1, Math.min(16, (long) count * order / 100_000));
  }

  private static void add(Rows rows, int from, int to, int order, double[] sum, Context context) {
    double[] panel = new double[PANEL * order];
    for (int row = from; row < to; ) {
      int depth = 0;
      Arrays.fill(panel, 0);
      for (; row < to && depth < PANEL; row++) {
        depth += rows.read(row, panel, depth * order) ? 1 : 0;
      }
      update(1, panel, 0, depth, sum, 0, order, context);
    }
  }

  /**
   * Adds {@code scale PᵀP} to the upper triangle of {@code sum} from the row and column {@code
   * first} on. The rows of {@code P} begin at {@code panel[at]} and have the same length as those
   * of {@code sum}.
   */
  static void update(
      double scale,
      double[] panel,
      int at,
      int depth,
      double[] sum,
      int first,
      int order,
      Context context) {
    context.checkStop();
    Kernels kernels = context.kernels();
    IntConsumer band =
        index -> {
          int i = first + index * BAND;
          kernels.addOuterProducts(
              scale,
              depth,
              Math.min(BAND, order - i),
              order - i,
              panel,
              at + i,
              order,
              panel,
              at + i,
              order,
              sum,
              i * order + i,
              order);
        };
    int bands = (order - first + BAND - 1) / BAND;
    if (order - first > SMALL) {
      context.workers().run(bands, band);
    } else {
      for (int index = 0; index < bands; index++) {
        band.accept(index);
      }
    }
  }
}
