package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;

/** Sums and products of forms. */
final class Arithmetic {
  /** Up to this many entries, a product with a matrix variable is kept as a sparse matrix. */
  private static final double EXPLICIT = 500_000;

  private Arithmetic() {}

  static Form sum(Form left, Form right, Context context) {
    Shape shape = Rearranging.common(left.shape(), right.shape());
    return Rearranging.spread(left, shape, context)
        .plus(Rearranging.spread(right, shape, context), context);
  }

  static Form productOfEntries(Form left, Form right, Context context) {
    if (left.size() == 1 && left.isConstant()) {
      return right.scaled(left.constant()[0]);
    } else if (right.size() == 1 && right.isConstant()) {
      return left.scaled(right.constant()[0]);
    }
    Shape shape = Rearranging.common(left.shape(), right.shape());
    Form a = Rearranging.spread(left, shape, context);
    Form b = Rearranging.spread(right, shape, context);
    if (!a.isConstant() && !b.isConstant()) {
      return Quadratics.ofEntries(a, b, context);
    }
    Form factors = a.isConstant() ? a : b;
    factors.requireFinite("a factor");
    return (a.isConstant() ? b : a)
        .mapped(Linear.of(Matrices.diagonal(factors.constant())), shape, context);
  }

  static Form product(Form left, Form right, Context context) {
    Shape a = left.shape();
    Shape b = right.shape();
    if (a.size() == 1 || b.size() == 1) {
      return productOfEntries(left, right, context);
    }
    /* A vector is a row on the left and a column on the right, except before a row: that is the outer product. */
    boolean outer = a.rank() == 1 && b.rank() == 2 && b.size(0) == 1;
    int rows = a.rank() == 2 || outer ? a.size(0) : 1;
    int depth = a.size() / rows;
    int columns = b.rank() == 2 ? b.size(1) : 1;
    if (a.rank() > 2 || b.rank() > 2 || depth != b.size(0)) {
      throw new InputException(
          "the shapes "
              + a
              + " and "
              + b
              + " cannot be multiplied: "
              + (a.rank() > 2 || b.rank() > 2
                  ? "one has more than two axes"
                  : depth + " columns meet " + b.size(0) + " rows"));
    }
    Shape shape =
        rows == 1 && columns == 1
            ? Shape.of()
            : b.rank() == 1
                ? Shape.of(rows)
                : a.rank() == 1 && !outer ? Shape.of(columns) : Shape.of(rows, columns);
    if (left.isConstant() && right.isConstant()) {
      Form product =
          Form.of(
              Matrices.product(left.matrix(rows, depth), right.matrix(depth, columns), context));
      return product.reshaped(shape);
    } else if (left.isConstant()) {
      return right.mapped(onLeft(left.matrix(rows, depth), columns, context), shape, context);
    } else if (right.isConstant()) {
      return left.mapped(onRight(right.matrix(depth, columns), rows, context), shape, context);
    } else if (shape.size() == 1) {
      return Quadratics.inner(
          left.reshaped(Shape.of(depth)), right.reshaped(Shape.of(depth)), context);
    }
    throw Quadratics.notConvex();
  }

  private static Linear onLeft(Matrix matrix, int columns, Context context) {
    return columns == 1 || (double) matrix.values().length * columns <= EXPLICIT
        ? Linear.of(Matrices.along(1, matrix, columns))
        : Linear.of(
            context.operator(
                Call.of("left_product").with("matrix", matrix),
                Shape.of(matrix.columns(), columns)));
  }

  private static Linear onRight(Matrix matrix, int rows, Context context) {
    return rows == 1 || (double) matrix.values().length * rows <= EXPLICIT
        ? Linear.of(Matrices.along(rows, matrix.transpose(), 1))
        : Linear.of(
            context.operator(
                Call.of("right_product").with("matrix", matrix), Shape.of(rows, matrix.rows())));
  }
}
