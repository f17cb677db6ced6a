package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * {@code Kᵀ diag(curvatures) K} on the columns that have been asked for so far. It grows by the new
 * ones alone, so a least-squares path computes each entry once.
 */
@NullMarked
final class GramCache {
  private static final int PANEL = 96;
  private static final int BAND = 32;

  private double[] curvatures = {};
  private int[] members = {};

  /** For each column, one more than its place among the members. */
  private int[] places = {};

  /** The lower triangle, row by row. */
  private final List<double[]> triangle = new ArrayList<>();

  /** How far these curvatures are from those of the cache, as a share of their sum. */
  double drift(double[] now) {
    if (curvatures.length != now.length) {
      return Double.POSITIVE_INFINITY;
    }
    double moved = 0;
    double total = 0;
    for (int i = 0; i < now.length; i++) {
      moved += Math.abs(now[i] - curvatures[i]);
      total += now[i];
    }
    return moved / total;
  }

  void reset(double[] now, int columns) {
    curvatures = now.clone();
    members = new int[0];
    places = new int[columns];
    triangle.clear();
  }

  int size() {
    return members.length;
  }

  /**
   * The whole square on these columns.
   *
   * @param promise how likely a column is to be asked for soon
   */
  double[] hessian(Design design, int[] working, IntToDoubleFunction promise, Context context) {
    int[] fresh = Arrays.stream(working).filter(j -> places[j] == 0).toArray();
    if (fresh.length > 0) {
      fresh = members.length == 0 ? fresh : padded(fresh, promise);
      extend(
          design,
          IntStream.concat(Arrays.stream(members), Arrays.stream(fresh)).toArray(),
          context);
    }
    int order = working.length;
    double[] square = new double[order * order];
    for (int a = 0; a < order; a++) {
      int p = places[working[a]] - 1;
      double[] row = triangle.get(p);
      for (int b = 0; b < order; b++) {
        int q = places[working[b]] - 1;
        if (q <= p) {
          square[a * order + b] = row[q];
          square[b * order + a] = row[q];
        }
      }
    }
    return square;
  }

  /** Growing reads all members again, which costs as much as a few dozen new columns do. */
  private int[] padded(int[] fresh, IntToDoubleFunction promise) {
    int wanted = (Math.max(fresh.length, BAND) + 3) / 4 * 4;
    IntStream others =
        IntStream.range(0, places.length)
            .filter(j -> places[j] == 0 && Arrays.binarySearch(fresh, j) < 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -promise.applyAsDouble(j)))
            .mapToInt(j -> j);
    return IntStream.concat(Arrays.stream(fresh), others).limit(wanted).toArray();
  }

  private void extend(Design design, int[] all, Context context) {
    int known = members.length;
    int order = all.length;
    double work = (double) design.rows * order * (order - known + 16);
    double[][] sums = new double[work < 4e6 ? 1 : order * (order - known) > 100_000 ? 2 : 8][];
    context
        .workers()
        .run(
            sums.length,
            part ->
                sums[part] =
                    sum(
                        design,
                        all,
                        known,
                        (int) ((long) design.rows * part / sums.length),
                        (int) ((long) design.rows * (part + 1) / sums.length),
                        context));
    for (int part = 1; part < sums.length; part++) {
      context.kernels().add(1, sums[part], 0, sums[0], 0, sums[0].length);
    }
    for (int p = known; p < order; p++) {
      triangle.add(Arrays.copyOfRange(sums[0], (p - known) * order, (p - known) * order + p + 1));
      places[all[p]] = p + 1;
    }
    members = all;
  }

  /** The new rows of the triangle, summed over a range of the data's rows. */
  private double[] sum(Design design, int[] all, int known, int from, int to, Context context) {
    int order = all.length;
    double[] sum = new double[(order - known) * order];
    double[] panel = new double[PANEL * order];
    int[][] owned = new int[design.matrices.length][];
    int[][] locals = new int[owned.length][];
    for (int v = 0; v < owned.length; v++) {
      int first = design.firsts[v];
      int end = design.firsts[v + 1];
      owned[v] = IntStream.range(0, order).filter(p -> all[p] >= first && all[p] < end).toArray();
      locals[v] = Arrays.stream(owned[v]).map(p -> all[p] - first).toArray();
    }
    for (int row = from; row < to; row += PANEL) {
      context.checkStop();
      int depth = Math.min(PANEL, to - row);
      for (int v = 0; v < owned.length; v++) {
        Matrix matrix = design.matrices[v];
        for (int i = 0; i < depth; i++) {
          gather(
              matrix.values(),
              matrix.start(row + i),
              locals[v],
              design.scales[v] * Math.sqrt(curvatures[row + i]),
              panel,
              i * order,
              owned[v]);
        }
      }
      for (int p = known; p < order; p += BAND) {
        int band = Math.min(BAND, order - p);
        context
            .kernels()
            .addOuterProducts(
                1,
                depth,
                band,
                p + band,
                panel,
                p,
                order,
                panel,
                0,
                order,
                sum,
                (p - known) * order,
                order);
      }
    }
    return sum;
  }

  private static void gather(
      double[] values,
      int start,
      int[] locals,
      double factor,
      double[] panel,
      int at,
      int[] targets) {
    for (int k = 0; k < locals.length; k++) {
      panel[at + targets[k]] = factor * values[start + locals[k]];
    }
  }
}
