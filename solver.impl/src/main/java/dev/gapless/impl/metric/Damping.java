package dev.gapless.impl.metric;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;

/**
 * The weights of the variables' copies in a whitened metric: {@code d²} times the squared length of
 * each column. A penalty's multipliers are then about as large as those of the rows.
 */
final class Damping {
  /** More than this would leave the columns' correlation in place. */
  private static final double MOST = 0.3;

  private Damping() {}

  /** Sets the copies' weights from those of the diagonal metric, and returns them end to end. */
  static double[] assign(Layout layout, Whitening whitening, Radii radii, double norm) {
    double[] diagonal = new double[layout.columns()];
    double perRow = radii.dual() / Math.sqrt((double) Math.max(1, layout.rows()));
    BlockVector start = Points.primal(layout, null);
    for (VariableBlock variable : layout.variables()) {
      double d =
          variable.traits().isFinite()
              ? slope(variable, start.entries(variable.index()), radii.image() / norm) / perRow
              : MOST;
      d = Math.min(MOST, d);
      // Powers of two, so that the neighbours on a path of penalties share their factorisation.
      d =
          Math.max(
              whitening.leastDamping(),
              MOST * Math.pow(2, Math.rint(Math.log(d / MOST) / Math.log(2))));
      int first = variable.firstColumn();
      for (int j = 0; j < variable.size(); j++) {
        diagonal[first + j] = d * d / variable.weight(j);
      }
      if (variable.weights() == null) {
        layout.copy(variable).setWeight(d * d / variable.weight(0));
      } else {
        layout
            .copy(variable)
            .setWeights(Arrays.copyOfRange(diagonal, first, first + variable.size()));
      }
    }
    return diagonal;
  }

  /** The typical slope of a penalty along one scaled entry, over a move of this length. */
  private static double slope(VariableBlock variable, double[] start, double distance) {
    int n = variable.size();
    if (variable.isFree() || n == 0) {
      return 0;
    }
    double move = distance / Math.sqrt(n);
    double[] moved = new double[n];
    Arrays.setAll(
        moved, j -> start[j] + (j % 2 == 0 ? move : -move) * Math.sqrt(variable.weight(j)));
    ConvexFunction function = variable.function();
    if (!variable.traits().isElementwise() || variable.weights() == null) {
      return Math.abs(function.value(moved) - function.value(start)) / (n * move);
    }
    double[] slopes = new double[n];
    Arrays.setAll(
        slopes,
        j -> Math.abs(function.value(moved, j, j + 1) - function.value(start, j, j + 1)) / move);
    Arrays.sort(slopes);
    return slopes[n / 2];
  }
}
