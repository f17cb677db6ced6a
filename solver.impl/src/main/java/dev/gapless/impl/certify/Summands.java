package dev.gapless.impl.certify;

import dev.gapless.api.data.Matrix;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.RowsTask;
import dev.gapless.impl.space.TermBlock;

/**
 * {@code |K|ᵀ|y|}: what cancels in each entry of {@code Kᵀy}, whatever the units of rows and
 * columns.
 */
record Summands(int columns) implements RowsTask {
  static double[] of(Layout layout, BlockVector y) {
    return layout.collect(new Summands(layout.columns()), y, layout.columns());
  }

  @Override
  public double[] run(TermBlock term, double[] y) {
    double[] sums = new double[columns];
    for (Coupling coupling : term.couplings()) {
      Matrix matrix = coupling.matrix();
      double[] values = matrix.values();
      for (int i = 0; i < y.length; i++) {
        double factor = Math.abs(coupling.scale() * y[i]);
        for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
          sums[coupling.firstColumn() + matrix.column(i, k)] += factor * Math.abs(values[k]);
        }
      }
    }
    return sums;
  }
}
