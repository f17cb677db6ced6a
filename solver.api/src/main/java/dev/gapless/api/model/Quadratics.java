package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Products of two expressions that both hold variables, rewritten as sums of squares. */
final class Quadratics {
  /** What may be left of a matrix with a unit diagonal after its factorisation, as rounding. */
  private static final double ROUNDING = 1e-12;

  private Quadratics() {}

  static InputException notConvex() {
    return new InputException(
        "the product is not convex: both sides hold variables, and it is no square; write a convex quadratic as sum_squares(A * x) or x' * Q * x");
  }

  static Form squares(Form form, boolean each, Context context) {
    return Composition.of("the square", Call.of("sum_squares"), form, each, context);
  }

  static Form ofEntries(Form a, Form b, Context context) {
    double ratio = ratio(a, b, context);
    if (Double.isNaN(ratio) && a.size() != 1) {
      throw notConvex();
    }
    return Double.isNaN(ratio) ? inner(a, b, context) : squares(a, true, context).scaled(ratio);
  }

  /** {@code ⟨a, b⟩}, for forms of one shape. */
  static Form inner(Form a, Form b, Context context) {
    double ratio = ratio(a, b, context);
    if (!Double.isNaN(ratio)) {
      return squares(a, false, context).scaled(ratio);
    } else if (!a.isAffine() || !b.isAffine()) {
      throw notConvex();
    }
    List<Leaf> leaves =
        Stream.concat(a.parts().keySet().stream(), b.parts().keySet().stream()).distinct().toList();
    Form x = Rearranging.concatenate(leaves.stream().map(Form::of).toList(), context);
    Form quadratic =
        form(
            x,
            Matrices.product(
                joined(a, leaves, x.size()).transpose(), joined(b, leaves, x.size()), context),
            context);
    Form linear =
        Rearranging.total(
            Arithmetic.productOfEntries(Form.of(a.shape(), a.constant()), b, context), context);
    Form other =
        Rearranging.total(
            Arithmetic.productOfEntries(Form.of(b.shape(), b.constant()), a.linearPart(), context),
            context);
    return quadratic.plus(linear, context).plus(other, context);
  }

  /** The coefficients of some leaves, side by side. */
  private static Matrix joined(Form form, List<Leaf> leaves, int columns) {
    MatrixBuilder builder = new MatrixBuilder();
    int first = 0;
    for (Leaf leaf : leaves) {
      if (form.parts().containsKey(leaf)) {
        Matrices.add(
            1,
            form.coefficients(leaf).entries().orElseThrow(Quadratics::notConvex),
            0,
            first,
            builder);
      }
      first += leaf.shape().size();
    }
    return Matrices.compact(builder.build(form.size(), columns));
  }

  /** The number {@code r} with {@code b = r a}, or NaN. */
  private static double ratio(Form a, Form b, Context context) {
    if (!a.parts().keySet().equals(b.parts().keySet())) {
      return Double.NaN;
    }
    Leaf first = a.parts().keySet().iterator().next();
    double ratio = b.coefficients(first).scale() / a.coefficients(first).scale();
    if (!Double.isFinite(ratio)) {
      return Double.NaN;
    }
    Form rest = b.plus(a.scaled(-ratio), context);
    return rest.parts().values().stream().allMatch(Linear::isZero)
            && Arrays.stream(rest.constant()).allMatch(c -> c == 0)
        ? ratio
        : Double.NaN;
  }

  /** {@code xᵀQx}, for a matrix whose symmetric part is positive or negative semidefinite. */
  static Form form(Form x, Matrix q, Context context) {
    Matrix symmetric = Matrices.sum(0.5, q, 0.5, q.transpose());
    double sign = IntStream.range(0, q.rows()).anyMatch(i -> symmetric.get(i, i) < 0) ? -1 : 1;
    Matrix factor = factor(Matrices.scaled(symmetric, sign), context);
    if (factor.rows() == 0) {
      return Form.number(0);
    }
    return squares(x.mapped(Linear.of(factor), Shape.of(factor.rows()), context), false, context)
        .scaled(sign);
  }

  /** {@code F} with {@code FᵀF = Q}. Only the rows that are coupled to others are factorised. */
  private static Matrix factor(Matrix q, Context context) {
    int[] coupled =
        IntStream.range(0, q.rows())
            .filter(
                i ->
                    IntStream.range(q.start(i), q.start(i + 1))
                        .anyMatch(k -> q.values()[k] != 0 && q.column(i, k) != i))
            .toArray();
    MatrixBuilder builder = new MatrixBuilder();
    int rank = 0;
    for (int i = 0; i < q.rows(); i++) {
      boolean alone = Arrays.binarySearch(coupled, i) < 0;
      if (q.get(i, i) < 0 || (q.get(i, i) == 0 && !alone)) {
        throw indefinite();
      } else if (alone && q.get(i, i) > 0) {
        builder.add(rank++, i, Math.sqrt(q.get(i, i)));
      }
    }
    int n = coupled.length;
    double[] lengths = Arrays.stream(coupled).mapToDouble(i -> Math.sqrt(q.get(i, i))).toArray();
    double[] rest = Form.array((double) n * n);
    Arrays.setAll(
        rest, k -> q.get(coupled[k / n], coupled[k % n]) / lengths[k / n] / lengths[k % n]);
    for (double[] row = eliminate(rest, n); row.length > 0; row = eliminate(rest, n), rank++) {
      context.checkStop();
      for (int j = 0; j < n; j++) {
        builder.add(rank, coupled[j], row[j] * lengths[j]);
      }
    }
    if (!Arrays.stream(rest).allMatch(left -> Math.abs(left) <= 4 * ROUNDING)) {
      throw indefinite();
    }
    return Matrices.compact(builder.build(rank, q.rows()));
  }

  /**
   * One step of Cholesky's method on the largest pivot: the factor's row, or none if only rounding
   * is left.
   */
  private static double[] eliminate(double[] rest, int n) {
    int pivot =
        IntStream.range(0, n)
            .reduce((i, j) -> rest[j * n + j] > rest[i * n + i] ? j : i)
            .orElse(-1);
    if (pivot < 0 || !(rest[pivot * n + pivot] > ROUNDING)) {
      return new double[0];
    }
    double length = Math.sqrt(rest[pivot * n + pivot]);
    double[] row =
        Arrays.stream(rest, pivot * n, pivot * n + n).map(entry -> entry / length).toArray();
    for (int i = 0; i < n; i++) {
      if (row[i] != 0) {
        Kernels.SCALAR.add(-row[i], row, 0, rest, i * n, n);
      }
      rest[i * n + pivot] = 0;
    }
    Arrays.fill(rest, pivot * n, pivot * n + n, 0);
    return row;
  }

  private static InputException indefinite() {
    return new InputException(
        "the quadratic is not convex, and not concave: its matrix has eigenvalues of both signs");
  }
}
