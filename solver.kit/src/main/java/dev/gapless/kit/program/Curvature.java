package dev.gapless.kit.program;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.kit.sparse.SparseCholesky;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * {@code RᵀR = Q + shift diag(Q)}, which shows that {@code Q} is convex and turns it into a sum of
 * squares.
 *
 * @param shift 0, unless the rounding of its entries has left {@code Q} slightly indefinite
 */
record Curvature(Matrix root, double shift) {
  /** Files give their entries to about six digits, and a row sums many of them. */
  private static final double MOST_SHIFT = 1e-4;

  private static final double ROUNDING = 1e-10;

  /**
   * Factorises {@code Q}.
   *
   * @param fault makes the error for a variable at which it turns out not to be convex
   */
  static Curvature of(Matrix q, IntFunction<InputException> fault, Context context) {
    int n = q.rows();
    if (q.values().length == 0) {
      return new Curvature(new MatrixBuilder().build(0, n), 0);
    }
    double[] diagonal = new double[n];
    for (int j = 0; j < n; j++) {
      diagonal[j] = q.get(j, j);
      if (diagonal[j] <= 0 && q.start(j + 1) > q.start(j)) {
        throw fault.apply(j);
      }
    }
    SparseCholesky factor =
        SparseCholesky.analyse(q, row -> false, Form.INFINITY, context)
            .orElseThrow(
                () ->
                    new InputException(
                        "the factor of Q does not fit in the Java heap; raise its limit with JAVA_OPTS=-Xmx"));
    int lost = factor.factorSemidefinite(new double[n]);
    Matrix root = withoutEmptyRows(factor.root());
    if (lost < 0 || reproduces(root, q, diagonal)) {
      return new Curvature(root, 0);
    }
    for (double shift = MOST_SHIFT * 1e-6; shift < 2 * MOST_SHIFT; shift *= 10) {
      double share = shift;
      lost =
          factor.factorSemidefinite(
              Arrays.stream(diagonal).map(d -> d > 0 ? share * d : Form.INFINITY).toArray());
      if (lost < 0) {
        return new Curvature(withoutEmptyRows(factor.root()), shift);
      }
    }
    throw fault.apply(lost);
  }

  /**
   * Whether the pivots that were left out were zeros of a singular matrix, with nothing beside
   * them.
   */
  private static boolean reproduces(Matrix root, Matrix q, double[] diagonal) {
    SplittableRandom random = new SplittableRandom(1);
    double[] probe =
        Arrays.stream(diagonal)
            .map(d -> d > 0 ? random.nextDouble(1, 2) / Math.sqrt(d) : 0)
            .toArray();
    double[] image = new double[root.rows()];
    Arrays.setAll(image, i -> Form.dot(root, i, probe));
    double[] product = new double[probe.length];
    Form.forEach(root, (i, j, value) -> product[j] += value * image[i]);
    return IntStream.range(0, probe.length)
        .allMatch(
            j -> Math.abs(product[j] - Form.dot(q, j, probe)) <= ROUNDING * Math.sqrt(diagonal[j]));
  }

  private static Matrix withoutEmptyRows(Matrix matrix) {
    int[] starts = IntStream.rangeClosed(0, matrix.rows()).map(matrix::start).distinct().toArray();
    return Matrix.sparse(
        starts.length - 1, matrix.columns(), starts, matrix.indices(), matrix.values());
  }

  /** The convex form that touches the given one at a centre, in value and in gradient. */
  Form convexAt(Form form, double[] centre) {
    if (shift == 0) {
      return form;
    }
    int n = form.columns();
    MatrixBuilder q = new MatrixBuilder();
    Form.forEach(form.q(), (i, j, value) -> q.add(i, j, i == j ? value + shift * value : value));
    double[] cost = form.cost().clone();
    double constant = form.constant();
    for (int j = 0; j < n; j++) {
      double pull = shift * form.q().get(j, j) * centre[j];
      cost[j] -= pull;
      constant += pull * centre[j] / 2;
    }
    return new Form(form.a(), q.build(n, n), cost, constant, form.lower(), form.upper());
  }
}
