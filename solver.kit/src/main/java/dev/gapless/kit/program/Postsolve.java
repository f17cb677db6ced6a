package dev.gapless.kit.program;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.List;

/** A presolved form, and the way from its pairs and rays back to those of the original. */
final class Postsolve {
  /**
   * A reduction that leaves more to undo than a fixed value. Rows count on from the last column.
   */
  sealed interface Step {}

  /**
   * A column with one entry was absorbed by its row.
   *
   * @param price the multiple of the row that was added to the costs
   */
  record Slack(
      int column,
      int row,
      double entry,
      double price,
      double lower,
      double upper,
      double rowLower,
      double rowUpper)
      implements Step {}

  /**
   * A row was a multiple of a column or of another row, which took over its limits.
   *
   * @param cost that of the column at the time
   */
  record Multiple(
      int row, int kept, double multiple, boolean setsLower, boolean setsUpper, double cost)
      implements Step {}

  private final Form original;
  private final Matrix transposed;
  private final Form reduced;
  private final int[] kept;
  private final double[] fixed;
  private final List<Step> steps;

  Postsolve(
      Form original,
      Matrix transposed,
      Form reduced,
      int[] kept,
      double[] fixed,
      List<Step> steps) {
    this.original = original;
    this.transposed = transposed;
    this.reduced = reduced;
    this.kept = kept;
    this.fixed = fixed;
    this.steps = steps;
  }

  Form reduced() {
    return reduced;
  }

  /** The columns of a matrix that belong to the variables that are left. */
  Matrix keptColumns(Matrix matrix) {
    MatrixBuilder some = new MatrixBuilder();
    Form.forEach(
        matrix,
        (i, j, value) -> {
          int place = Arrays.binarySearch(kept, j);
          if (place >= 0) {
            some.add(i, place, value);
          }
        });
    return some.build(matrix.rows(), reduced.columns());
  }

  /** The original's pair; for a ray, all costs and finite limits count as 0. */
  double[] restore(double[] pair, boolean ray) {
    int n = original.columns();
    double[] x = ray ? new double[n] : fixed.clone();
    double[] y = new double[original.size() - n];
    for (int k = 0; k < kept.length; k++) {
      if (kept[k] < n) {
        x[kept[k]] = pair[k];
      } else {
        y[kept[k] - n] = pair[k];
      }
    }
    double[] activities = new double[y.length];
    Arrays.setAll(activities, i -> Form.dot(original.a(), i, x));
    for (int s = steps.size() - 1; s >= 0; s--) {
      if (steps.get(s) instanceof Slack slack) {
        x[slack.column] = value(slack, activities[slack.row - n], ray);
        activities[slack.row - n] += slack.entry * x[slack.column];
      }
    }
    for (int s = steps.size() - 1; s >= 0; s--) {
      if (steps.get(s) instanceof Multiple multiple) {
        returnMultiplier(multiple, x, y, ray);
      } else if (steps.get(s) instanceof Slack slack && !ray) {
        y[slack.row - n] += slack.price;
      }
    }
    return Form.join(x, y);
  }

  /** The value nearest to 0 that makes the row hold, as far as the column's own limits allow. */
  private static double value(Slack slack, double others, boolean ray) {
    double least = clip(0, slack.lower, slack.upper, ray);
    double activity = others + slack.entry * least;
    double allowed = clip(activity, slack.rowLower, slack.rowUpper, ray);
    return allowed == activity
        ? least
        : clip((allowed - others) / slack.entry, slack.lower, slack.upper, ray);
  }

  private static double clip(double value, double lower, double upper, boolean ray) {
    double low = ray && Double.isFinite(lower) ? 0 : lower;
    double high = ray && Double.isFinite(upper) ? 0 : upper;
    return Math.min(Math.max(value, low), high);
  }

  /** The force on a limit belongs to the row that set it. */
  private void returnMultiplier(Multiple step, double[] x, double[] y, boolean ray) {
    int n = x.length;
    double force;
    if (step.kept >= n) {
      force = y[step.kept - n];
    } else {
      force =
          -Form.dot(transposed, step.kept, y)
              - (ray ? 0 : step.cost + Form.dot(original.q(), step.kept, x));
    }
    if (force > 0 ? step.setsUpper : step.setsLower) {
      y[step.row - n] = force / step.multiple;
      if (step.kept >= n) {
        y[step.kept - n] = 0;
      }
    }
  }
}
