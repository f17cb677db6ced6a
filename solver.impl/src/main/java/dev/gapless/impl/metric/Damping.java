package dev.gapless.impl.metric;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.SplittableRandom;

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
      double[] slopes = slopesBeyondFlats(variable, start.entries(variable.index()), radii.image());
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
   * A penalty that is flat around the start, such as a dead zone, shows its slope only farther out.
   */
  private static double[] slopesBeyondFlats(
      VariableBlock variable, double[] start, double distance) {
    double[] slopes = slopes(variable, start, distance);
    Traits traits = variable.traits();
    boolean unseen = traits.isFinite() && !traits.isHomogeneous() && traits.strongConvexity() == 0;
    for (double reach = 4; unseen && reach < 1e4; reach *= 4) {
      double[] farther = slopes(variable, start, reach * distance);
      unseen = Arrays.stream(slopes).anyMatch(slope -> slope == 0);
      for (int j = 0; j < slopes.length; j++) {
        slopes[j] = Math.max(slopes[j], farther[j]);
      }
    }
    return slopes;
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
      double here = function.value(start);
      double change = Math.abs(function.value(moved) - here);
      // A function of several entries may happen to be flat along any one direction.
      SplittableRandom random = new SplittableRandom(1);
      for (int probe = 0; probe < 4 && !variable.traits().isElementwise(); probe++) {
        Arrays.setAll(
            moved,
            j -> start[j] + (random.nextBoolean() ? move : -move) * Math.sqrt(variable.weight(j)));
        change = Math.max(change, Math.abs(function.value(moved) - here));
      }
      return new double[] {change / (n * move)};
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
