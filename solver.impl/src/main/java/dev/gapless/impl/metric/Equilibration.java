package dev.gapless.impl.metric;

import dev.gapless.api.data.Matrix;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.List;

/**
 * Weights for the rows and columns of a problem with constraints: ten rounds of Ruiz's
 * equilibration, then one of Pock and Chambolle's. A block that is not elementwise gets one common
 * factor.
 */
final class Equilibration {
  private static final int RUIZ_ROUNDS = 10;

  private Equilibration() {}

  static void run(Layout layout, List<TermBlock> terms) {
    double[][] rows = ones(layout.terms());
    double[][] columns = ones(layout.variables());
    for (int round = 0; round <= RUIZ_ROUNDS; round++) {
      layout.context().checkStop();
      boolean sum = round == RUIZ_ROUNDS;
      double[][] rowSizes = zeros(rows);
      double[][] columnSizes = zeros(columns);
      for (TermBlock term : terms) {
        for (Coupling coupling : term.couplings()) {
          int i = term.index();
          int j = coupling.variable();
          measure(coupling, rows[i], columns[j], rowSizes[i], columnSizes[j], sum);
        }
      }
      divide(layout.terms(), rows, rowSizes);
      divide(layout.variables(), columns, columnSizes);
    }
    for (TermBlock term : terms) {
      assign(term, rows[term.index()]);
    }
    for (VariableBlock variable : layout.variables()) {
      assign(variable, columns[variable.index()]);
    }
  }

  private static void measure(
      Coupling coupling,
      double[] rows,
      double[] columns,
      double[] rowSizes,
      double[] columnSizes,
      boolean sum) {
    Matrix matrix = coupling.matrix();
    double[] values = matrix.values();
    for (int i = 0; i < rows.length; i++) {
      for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
        int j = matrix.column(i, k);
        double size = Math.abs(coupling.scale() * values[k]) * rows[i] * columns[j];
        rowSizes[i] = sum ? rowSizes[i] + size : Math.max(rowSizes[i], size);
        columnSizes[j] = sum ? columnSizes[j] + size : Math.max(columnSizes[j], size);
      }
    }
  }

  private static void divide(List<? extends Block> blocks, double[][] factors, double[][] sizes) {
    for (Block block : blocks) {
      double[] own = sizes[block.index()];
      if (!block.traits().isElementwise()) {
        Arrays.fill(own, Arrays.stream(own).max().orElse(0));
      }
      for (int i = 0; i < own.length; i++) {
        factors[block.index()][i] /= own[i] > 0 ? Math.sqrt(own[i]) : 1;
      }
    }
  }

  private static void assign(Block block, double[] factors) {
    Arrays.setAll(factors, i -> factors[i] * factors[i]);
    if (block.traits().isElementwise()) {
      block.setWeights(factors);
    } else if (factors.length > 0) {
      block.setWeight(factors[0]);
    }
  }

  private static double[][] ones(List<? extends Block> blocks) {
    double[][] arrays = new double[blocks.size()][];
    for (Block block : blocks) {
      arrays[block.index()] = new double[block.size()];
      Arrays.fill(arrays[block.index()], 1);
    }
    return arrays;
  }

  private static double[][] zeros(double[][] like) {
    double[][] arrays = new double[like.length][];
    Arrays.setAll(arrays, k -> new double[like[k].length]);
    return arrays;
  }
}
