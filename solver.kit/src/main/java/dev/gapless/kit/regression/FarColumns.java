package dev.gapless.kit.regression;

import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.operator.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@code A = [A₁ … A_N]}, with each block on its own part: {@code Ax = Σ A_k x_k}, summed in the
 * blocks' order, and {@code Aᵀy} is one broadcast. This is the split of Tran-Dinh and Cevher's gap
 * reduction framework. A part's table holds {@code A_kᵀ}.
 */
final class FarColumns implements Operator {
  private final Parts blocks;
  private final Context context;
  private final int rows;

  /** The first column of each block, and after them the number of columns. */
  private final int[] firsts;

  FarColumns(Parts blocks, int rows, Context context) {
    this.blocks = blocks;
    this.context = context;
    this.rows = rows;
    List<Integer> widths = blocks.map(part -> part.table().rows(), context);
    firsts = new int[widths.size() + 1];
    for (int k = 0; k < widths.size(); k++) {
      firsts[k + 1] = firsts[k] + widths.get(k);
    }
  }

  @Override
  public Shape input() {
    return Shape.of(firsts[firsts.length - 1]);
  }

  @Override
  public Shape output() {
    return Shape.of(rows);
  }

  @Override
  public void apply(double[] x, double[] out) {
    // Only the entries that are not 0 travel.
    int[] columns = IntStream.range(0, x.length).filter(j -> x[j] != 0).toArray();
    double[] values = Arrays.stream(columns).mapToDouble(j -> x[j]).toArray();
    int[] cuts = firsts;
    Arrays.fill(out, 0);
    if (columns.length > 0) {
      blocks
          .map(part -> product(part, cuts[part.index()], columns, values), context)
          .forEach(sum -> context.kernels().add(1, sum, 0, out, 0, out.length));
    }
  }

  private static double[] product(Parts.Part part, int first, int[] columns, double[] values) {
    Matrix block = part.table().values();
    double[] sum = new double[block.columns()];
    for (int c = 0; c < columns.length; c++) {
      int j = columns[c] - first;
      if (j >= 0 && j < block.rows()) {
        for (int k = block.start(j), end = block.start(j + 1); k < end; k++) {
          sum[block.column(j, k)] += values[c] * block.values()[k];
        }
      }
    }
    return sum;
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    List<double[]> slices = blocks.map(part -> slice(part, y), context);
    for (int k = 0; k < slices.size(); k++) {
      System.arraycopy(slices.get(k), 0, out, firsts[k], slices.get(k).length);
    }
  }

  private static double[] slice(Parts.Part part, double[] y) {
    double[] slice = new double[part.table().rows()];
    Object block =
        part.state()
            .computeIfAbsent("block", key -> part.context().operator(part.table().values()));
    ((Operator) block).apply(y, slice);
    return slice;
  }

  /** Fetches these columns, which rise, as the rows of a matrix. */
  Matrix fetch(int[] columns) {
    int[] cuts = firsts;
    return Matrix.stack(
        blocks.map(
            part ->
                part.table()
                    .values()
                    .pick(
                        Arrays.stream(columns)
                            .map(j -> j - cuts[part.index()])
                            .filter(j -> j >= 0 && j < part.table().rows())
                            .toArray()),
            context));
  }
}
