package dev.gapless.impl.finish;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The edges that leave a vertex, and a gradient's rate along each. An <i>item</i> is a dense row,
 * or after those a column. A vertex holds one item for each column; an edge lifts one of them by 1
 * and leaves the rest.
 *
 * <p>The matrix is permuted in place, so that its leading square is the basis: the rows that are
 * held, and the columns that are not. Edge {@code e} then belongs to row {@code e} inside that
 * square and to column {@code e} beyond it, and only its entries inside the square are stored.
 */
final class Tableau {
  /** The entries that one thread takes at a time. */
  private static final int BLOCK = 1 << 13;

  private final Context context;
  private final Kernels kernels;
  private final double[] entries;
  private final int rows;
  private final int columns;
  private final int[] rowAt;
  private final int[] columnAt;
  private final double[] edges;
  private final double[] gradient;
  private final double[] rates;
  private final double[] factors;
  private final double[] entering;
  private final double[] speeds;

  /** The order of the basis. While an edge is followed, the last row in it is loose. */
  private int size;

  /** Takes over a matrix, which is stored by rows. */
  Tableau(double[] entries, int rows, int columns, Basis basis, Context context) {
    this.context = context;
    this.kernels = context.kernels();
    this.entries = entries;
    this.rows = rows;
    this.columns = columns;
    rowAt = IntStream.range(0, rows).toArray();
    columnAt = first(basis.columns, columns);
    edges = new double[columns * columns];
    gradient = new double[columns];
    rates = new double[columns];
    factors = new double[columns];
    entering = new double[columns];
    speeds = new double[rows + 1];
    size = basis.size();
    permute(basis);
    for (int e = 0; e < size; e++) {
      System.arraycopy(basis.inverse, e * size, edges, e * columns, size);
    }
    int far = columns - size;
    kernels.addOuterProducts(
        -1,
        size,
        far,
        size,
        entries,
        size,
        columns,
        edges,
        0,
        columns,
        edges,
        size * columns,
        columns);
  }

  /** All numbers under a count, with the given ones first. */
  private static int[] first(int[] given, int count) {
    boolean[] taken = new boolean[count];
    Arrays.stream(given).forEach(i -> taken[i] = true);
    return IntStream.concat(Arrays.stream(given), IntStream.range(0, count).filter(i -> !taken[i]))
        .toArray();
  }

  private void permute(Basis basis) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(entries, i * columns, entering, 0, columns);
      gather(entering, i * columns);
    }
    int[] places = rowAt.clone();
    for (int at = 0; at < size; at++) {
      int from = places[(int) basis.rows[at]];
      swapRows(at, from);
      places[rowAt[from]] = from;
    }
  }

  private void gather(double[] row, int at) {
    for (int j = 0; j < columns; j++) {
      entries[at + j] = row[columnAt[j]];
    }
  }

  Basis basis() {
    double[] inverse = new double[size * size];
    for (int e = 0; e < size; e++) {
      System.arraycopy(edges, e * columns, inverse, e * size, size);
    }
    return new Basis(
        Arrays.stream(rowAt, 0, size).asLongStream().toArray(),
        Arrays.copyOf(columnAt, size),
        inverse);
  }

  /** The item that an edge lifts. */
  int held(int edge) {
    return edge < size ? rowAt[edge] : rows + columnAt[edge];
  }

  double rate(int edge) {
    return rates[edge];
  }

  double squaredLength(int edge) {
    return kernels.dot(edges, edge * columns, edges, edge * columns, size) + (edge < size ? 0 : 1);
  }

  /**
   * The work of one pivot, in multiplications; the search for the next kink counts as 50 for each
   * row.
   */
  double pivotWork() {
    return (2.0 * columns + rows - size) * size + 50.0 * (rows - size + columns);
  }

  /** Writes every item's value at a point. */
  void apply(double[] x, double[] out) {
    Arrays.setAll(entering, j -> x[columnAt[j]]);
    Arrays.fill(speeds, 0);
    kernels.addProduct(1, entries, 0, columns, rows, columns, entering, speeds, 0);
    for (int i = 0; i < rows; i++) {
      out[rowAt[i]] = speeds[i];
    }
    System.arraycopy(x, 0, out, rows, columns);
  }

  /** Moves a point along the rows' edges, so that the held rows lose these values. */
  void cancel(double[] values, double[] x) {
    Arrays.setAll(factors, e -> values[held(e)]);
    Arrays.fill(entering, 0);
    kernels.addTransposed(1, edges, 0, columns, size, size, factors, 0, entering);
    for (int j = 0; j < size; j++) {
      x[columnAt[j]] -= entering[j];
    }
  }

  /** Makes the gradient that of a cost and a slope for every item, and hands over each edge. */
  void price(double[] cost, double[] slopes, IntConsumer priced) {
    Arrays.setAll(gradient, j -> cost[columnAt[j]] + slopes[rows + columnAt[j]]);
    for (int i = 0; i < rows; i++) {
      speeds[i] = slopes[rowAt[i]];
    }
    kernels.addTransposed(1, entries, 0, columns, rows, columns, speeds, 0, gradient);
    inBlocks(columns, (from, to) -> price(from, to, priced));
  }

  private void price(int from, int to, IntConsumer priced) {
    along(gradient, from, to, rates);
    for (int e = from; e < to; e++) {
      priced.accept(e);
    }
  }

  /** Writes the products of some edges with a vector. */
  private void along(double[] vector, int from, int to, double[] out) {
    for (int e = from; e < to; e++) {
      out[e] = e < size ? 0 : vector[e];
    }
    kernels.addProduct(1, edges, from * columns, columns, to - from, size, vector, out, from);
  }

  /**
   * Lets an edge's item go. Until {@link #hold}, the items that move along that edge are numbered
   * from 0 to {@code rows}, columns first.
   *
   * @return the number of the item that was let go
   */
  int release(int edge) {
    boolean isColumn = edge >= size;
    if (isColumn) {
      swapColumns(edge, size);
      for (int e = 0; e < columns; e++) {
        edges[e * columns + size] = e == edge ? 1 : 0;
      }
      size++;
    } else {
      swapRows(edge, size - 1);
    }
    swap(edges, edge * columns, (size - 1) * columns, size);
    System.arraycopy(edges, (size - 1) * columns, speeds, 0, size);
    Arrays.fill(speeds, size, rows + 1, 0);
    inBlocks(
        rows + 1 - size,
        (from, to) ->
            kernels.addProduct(
                1,
                entries,
                (size - 1 + from) * columns,
                columns,
                to - from,
                size,
                speeds,
                speeds,
                size + from));
    return isColumn ? size - 1 : size;
  }

  int item(int mover) {
    return mover < size ? rows + columnAt[mover] : rowAt[mover - 1];
  }

  double speed(int mover) {
    return speeds[mover];
  }

  /** Changes a moving item's slope in the gradient. */
  void bend(int mover, double change) {
    if (mover < size) {
      gradient[mover] += change;
    } else {
      kernels.add(change, entries, (mover - 1) * columns, gradient, 0, columns);
    }
  }

  /** Holds a moving item in place of the one that was let go, and hands over each new edge. */
  void hold(int mover, IntConsumer priced) {
    int last = size - 1;
    double pivot = speeds[mover];
    if (mover < size) {
      swapColumns(mover, last);
      for (int e = 0; e < columns; e++) {
        swap(edges, e * columns + mover, e * columns + last, 1);
        factors[e] = edges[e * columns + last];
      }
      size--;
    } else {
      swapRows(mover - 1, last);
      System.arraycopy(entries, last * columns, entering, 0, columns);
    }
    for (int j = 0; j < size; j++) {
      edges[last * columns + j] /= pivot;
    }
    inBlocks(
        columns,
        (from, to) -> {
          if (size > last) {
            along(entering, from, to, factors);
          }
          for (int e = from; e < to; e++) {
            if (e != last) {
              kernels.add(-factors[e], edges, last * columns, edges, e * columns, size);
            }
          }
          price(from, to, priced);
        });
  }

  private interface Range {
    void run(int from, int to);
  }

  private void inBlocks(int count, Range task) {
    int block = 4 * (1 + BLOCK / (4 * size + 32));
    context
        .workers()
        .run(
            (count + block - 1) / block,
            b -> task.run(b * block, Math.min(count, (b + 1) * block)));
  }

  private void swapRows(int a, int b) {
    swap(entries, a * columns, b * columns, columns);
    swap(rowAt, a, b);
  }

  private void swapColumns(int a, int b) {
    for (int i = 0; i < rows; i++) {
      swap(entries, i * columns + a, i * columns + b, 1);
    }
    swap(gradient, a, b, 1);
    swap(columnAt, a, b);
  }

  private static void swap(double[] values, int a, int b, int length) {
    for (int j = 0; j < length; j++) {
      double kept = values[a + j];
      values[a + j] = values[b + j];
      values[b + j] = kept;
    }
  }

  private static void swap(int[] values, int a, int b) {
    int kept = values[a];
    values[a] = values[b];
    values[b] = kept;
  }
}
