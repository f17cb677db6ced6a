package dev.gapless.kit.program;

import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.operator.Operator;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Programs whose solutions prove that a given form has no optimum. */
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

  /** The projection of {@code −c} on the directions that keep every limit and have no curvature. */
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

      lower[k] = Double.isFinite(form.lower()[k]) ? 0 : -Form.INFINITY;
      upper[k] = Double.isFinite(form.upper()[k]) ? 0 : Form.INFINITY;
    }
    return new Form(a.build(rows + curved.length, n), identity(n), form.cost(), 0, lower, upper);
  }

  /** The feasible point nearest to 0, from which a ray can set out. */
  static Form nearestPoint(Form form) {
    return new Form(
        form.a(),
        identity(form.columns()),
        new double[form.columns()],
        0,
        form.lower(),
        form.upper());
  }

  private static Matrix identity(int order) {
    return Operator.identity(Shape.of(order)).matrix().orElseThrow();
  }

  /** The part of an auxiliary program's pair that belongs to the form's own columns and rows. */
  static double[] own(Form form, Form auxiliary, double[] pair) {
    int from = auxiliary.columns();
    return Form.join(
        Arrays.copyOf(pair, form.columns()),
        Arrays.copyOfRange(pair, from, from + form.size() - form.columns()));
  }
}
