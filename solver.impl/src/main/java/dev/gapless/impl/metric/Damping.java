package dev.gapless.impl.metric;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;

/**
 * The weights of the variables' copies in a whitened metric: {@code d²} times the squared length of
 * each column, with {@code d} such that a penalty's multipliers are about as large as a row's.
 */
final class Damping {
  /** More than this would leave the columns' correlation in place. */
  private static final double MOST = 0.3;

  /**
   * A copy is one row against all the others of its column, and does better with some more weight.
   */
  private static final double EMPHASIS = 4;

  private Damping() {}

  /** Sets the copies' weights from those of the diagonal metric, and returns them end to end. */
  static double[] assign(Layout layout, Whitening whitening, Radii radii) {
    double[] diagonal = new double[layout.columns()];
    double perRow = radii.dual() / Math.sqrt((double) Math.max(1, layout.rows()));
    BlockVector start = Points.primal(layout, null);
    for (VariableBlock variable : layout.variables()) {
      if (variable.size() == 0) {
        continue;
      }
      double[] slopes = slopes(variable, start.entries(variable.index()), radii.image());
      double largest = Arrays.stream(slopes).max().orElse(0);
      // Powers of two, so that the neighbours on a path of penalties share their factorisation.
      double top = powerOfTwo(EMPHASIS * largest / perRow);
      int first = variable.firstColumn();
      for (int j = 0; j < variable.size(); j++) {
        double own = largest > 0 ? top * powerOfTwo(slopes[j % slopes.length] / largest) : 0;
        double d =
            variable.traits().isFinite()
                ? Math.max(whitening.leastDamping(), Math.min(MOST, own))
                : MOST;
        diagonal[first + j] = d * d / variable.weight(j);
      }
      if (variable.weights() == null) {
        layout.copy(variable).setWeight(diagonal[first]);
      } else {
        layout
            .copy(variable)
            .setWeights(Arrays.copyOfRange(diagonal, first, first + variable.size()));
      }
    }
    return diagonal;
  }

  private static double powerOfTwo(double value) {
    return value > 0 ? Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2))) : 0;
  }

  /**
   * A penalty's slope along each scaled entry, or one typical slope, over a move of this length.
   */
  private static double[] slopes(VariableBlock variable, double[] start, double distance) {
    if (variable.isFree() || !variable.traits().isFinite()) {
      return new double[1];
    }
    int n = variable.size();
    double move = distance / Math.sqrt(n);
    double[] moved = new double[n];
    Arrays.setAll(
        moved, j -> start[j] + (j % 2 == 0 ? move : -move) * Math.sqrt(variable.weight(j)));
    ConvexFunction function = variable.function();
    if (variable.weights() == null) {
      return new double[] {Math.abs(function.value(moved) - function.value(start)) / (n * move)};
    }
    double[] slopes = new double[n];
    for (int j = 0; j < n; j++) {
      double here = function.value(start, j, j + 1);
      double forth = function.value(moved, j, j + 1);
      moved[j] = 2 * start[j] - moved[j];
      slopes[j] =
          (Math.abs(forth - here) + Math.abs(function.value(moved, j, j + 1) - here)) / (2 * move);
    }
    return slopes;
  }
}
