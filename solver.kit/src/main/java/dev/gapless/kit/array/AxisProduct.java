package dev.gapless.kit.array;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.operator.TiledOperator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code I ⊗ A ⊗ I}: a matrix applied to every line along one axis. */
final class AxisProduct extends TiledOperator {
  /** Beyond this many entries, the copies of the matrix are not spelled out. */
  private static final long MOST_ENTRIES = 4_000_000;

  private final Matrix factor;
  private final Matrix transposed;
  private final int before;
  private final int after;
  private final Kernels kernels;
  private @Nullable Matrix entries;

  AxisProduct(Axis axis, Matrix factor, Kernels kernels) {
    super(axis.shape(), axis.resized(factor.rows()));
    this.factor = factor;
    this.transposed = factor.transpose();
    this.before = axis.before();
    this.after = axis.after();
    this.kernels = kernels;
  }

  @Override
  public int rowStep() {
    return Math.max(1, after);
  }

  @Override
  public int columnStep() {
    return rowStep();
  }

  @Override
  public long work() {
    return (after == 1 && factor.isSparse() ? 4L : 1L) * before * after * factor.values().length;
  }

  @Override
  public void addRows(double scale, double[] x, double[] out, int from, int to) {
    add(factor, scale, x, out, from, to);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
    add(transposed, scale, y, out, from, to);
  }

  private void add(Matrix matrix, double scale, double[] x, double[] out, int from, int to) {
    double[] values = matrix.values();
    for (int at = from; at < to; at += after) {
      int row = at / after % matrix.rows();
      int base = at / after / matrix.rows() * matrix.columns() * after;
      if (after == 1 && !matrix.isSparse()) {
        out[at] += scale * kernels.dot(values, matrix.start(row), x, base, matrix.columns());
        continue;
      }
      for (int k = matrix.start(row), end = matrix.start(row + 1); k < end; k++) {
        kernels.add(scale * values[k], x, base + matrix.column(row, k) * after, out, at, after);
      }
    }
  }

  @Override
  public synchronized Optional<Matrix> matrix() {
    long stored = (long) before * after * factor.values().length;
    if (entries == null && stored <= MOST_ENTRIES) {
      MatrixBuilder builder = new MatrixBuilder();
      for (int i = 0; i < output().size(); i++) {
        int row = i / after % factor.rows();
        int base = i / after / factor.rows() * factor.columns() * after + i % after;
        for (int k = factor.start(row); k < factor.start(row + 1); k++) {
          builder.add(i, base + factor.column(row, k) * after, factor.values()[k]);
        }
      }
      entries = builder.build(output().size(), input().size());
    }
    return Optional.ofNullable(entries);
  }
}
