package dev.gapless.kit.program;

import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Linear programs that always have an optimum, and whose solutions are rays of a given form. */
final class Auxiliary {
  private Auxiliary() {}

  /**
   * The least total violation of the rows. If it is positive, the multipliers prove infeasibility.
   */
  static Form leastViolation(Form form) {
    int n = form.columns();
    MatrixBuilder a = new MatrixBuilder();
    Form.forEach(form.a(), a::add);
    int columns = n;
    for (int k = n; k < form.size(); k++) {
      if (Double.isFinite(form.lower()[k])) {
        a.add(k - n, columns++, 1);
      }
      if (Double.isFinite(form.upper()[k])) {
        a.add(k - n, columns++, -1);
      }
    }
    double[] cost = new double[columns];
    Arrays.fill(cost, n, columns, 1);
    return Form.linear(
        a.build(form.size() - n, columns),
        cost,
        spread(form.lower(), n, columns, 0),
        spread(form.upper(), n, columns, Form.INFINITY));
  }

  private static double[] spread(double[] ends, int n, int columns, double added) {
    double[] head = Arrays.copyOf(ends, columns);
    Arrays.fill(head, n, columns, added);
    return Form.join(head, Arrays.copyOfRange(ends, n, ends.length));
  }

  /** The steepest direction, with entries up to 1, that keeps every limit and has no curvature. */
  static Form steepestRay(Form form) {
    int n = form.columns();
    int rows = form.size() - n;
    MatrixBuilder a = new MatrixBuilder();
    Form.forEach(form.a(), a::add);
    int[] curved =
        IntStream.range(0, n).filter(j -> form.q().start(j + 1) > form.q().start(j)).toArray();
    Form.forEach(
        form.q(),
        (i, j, value) ->
            a.add(rows + Arrays.binarySearch(curved, i), j, value / form.q().get(i, i)));
    double[] lower = new double[form.size() + curved.length];
    double[] upper = new double[lower.length];
    for (int k = 0; k < form.size(); k++) {
      double far = k < n ? 1 : Form.INFINITY;
      lower[k] = Double.isFinite(form.lower()[k]) ? 0 : -far;
      upper[k] = Double.isFinite(form.upper()[k]) ? 0 : far;
    }
    return Form.linear(a.build(rows + curved.length, n), form.cost(), lower, upper);
  }

  /** The part of an auxiliary program's pair that belongs to the form's own columns and rows. */
  static double[] own(Form form, Form auxiliary, double[] pair) {
    int from = auxiliary.columns();
    return Form.join(
        Arrays.copyOf(pair, form.columns()),
        Arrays.copyOfRange(pair, from, from + form.size() - form.columns()));
  }
}
