package dev.gapless.api.model;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Operators;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A multiple of the identity, of a matrix or of an operator. Entries are kept wherever that is
 * cheap, since the engine scales, factorises and repairs with them. Immutable.
 */
final class Linear {
  /** Entries that a product may always have. */
  private static final double FEW = 1e6;

  /** The most multiplications that forming a product may take. */
  private static final double MOST_WORK = 2e9;

  private final int rows;
  private final int columns;
  private final double scale;

  /** Null for the identity. */
  private final @Nullable Body body;

  /**
   * A matrix, an operator or both. The operator is made once, so that solves share its
   * factorisations.
   */
  private static final class Body {
    private final @Nullable Matrix matrix;
    private @Nullable Operator operator;

    Body(@Nullable Matrix matrix, @Nullable Operator operator) {
      this.matrix = matrix;
      this.operator = operator;
    }
  }

  private Linear(int rows, int columns, double scale, @Nullable Body body) {
    if (!Double.isFinite(scale)) {
      throw new InputException("a coefficient is too large for a double");
    }
    this.rows = rows;
    this.columns = columns;
    this.scale = scale;
    this.body = body;
  }

  static Linear identity(int size) {
    return new Linear(size, size, 1, null);
  }

  static Linear of(Matrix matrix) {
    return new Linear(matrix.rows(), matrix.columns(), 1, new Body(matrix, null));
  }

  static Linear of(Operator operator) {
    return new Linear(
        operator.output().size(), operator.input().size(), 1, new Body(null, operator));
  }

  double scale() {
    return scale;
  }

  boolean isMultipleOfIdentity() {
    return body == null;
  }

  Linear scaled(double factor) {
    return new Linear(rows, columns, scale * factor, body);
  }

  /** The entries, without the scale. */
  Optional<Matrix> unscaled() {
    if (body == null) {
      return Optional.of(Matrices.selection(IntStream.range(0, rows).toArray(), columns));
    }
    return body.matrix != null
        ? Optional.of(body.matrix)
        : Objects.requireNonNull(body.operator).matrix();
  }

  Optional<Matrix> entries() {
    return unscaled().map(matrix -> Matrices.scaled(matrix, scale));
  }

  /** The operator, without the scale. */
  Operator operator(Shape input, Context context) {
    if (body == null) {
      return Operator.identity(input);
    } else if (body.operator == null) {
      body.operator = context.operator(Objects.requireNonNull(body.matrix));
    }
    return body.operator;
  }

  private Operator operator(Context context) {
    return operator(Shape.of(columns), context);
  }

  boolean isZero() {
    return scale == 0
        || (body != null
            && unscaled().filter(m -> Arrays.stream(m.values()).allMatch(v -> v == 0)).isPresent());
  }

  boolean isNonnegative() {
    return body == null
        ? scale >= 0
        : unscaled()
            .filter(m -> Arrays.stream(m.values()).allMatch(v -> scale * v >= 0))
            .isPresent();
  }

  double[] apply(double[] x) {
    double[] out = Form.array(rows);
    if (body == null) {
      System.arraycopy(x, 0, out, 0, rows);
    } else if (body.matrix != null) {
      Matrices.apply(body.matrix, x, out);
    } else {
      Objects.requireNonNull(body.operator).apply(x, out);
    }
    Arrays.setAll(out, i -> scale == 0 ? 0 : scale * out[i]);
    return out;
  }

  /** The one row of a map to a scalar. */
  double[] row() {
    return entries().orElseThrow().toDense().values();
  }

  /** This map of the result of another. */
  Linear after(Linear inner, Context context) {
    if (body == null || inner.body == null) {
      return body == null ? inner.scaled(scale) : scaled(inner.scale);
    }
    double factor = scale * inner.scale;
    Matrix left = unscaled().orElse(null);
    Matrix right = left == null ? null : inner.unscaled().orElse(null);
    if (left != null && right != null) {
      double work = Matrices.work(left, right);
      double stored = (double) left.values().length + right.values().length;
      if (work <= MOST_WORK
          && Math.min(work, (double) rows * inner.columns) <= Math.max(FEW, 4 * stored)) {
        return of(Matrices.product(left, right, context)).scaled(factor);
      }
    }
    return of(Operators.compose(operator(context), inner.operator(context)))
        .scaled(factor)
        .withRow();
  }

  @SuppressWarnings("ReferenceEquality")
  Linear plus(Linear other, Context context) {
    if (body == other.body) {
      return new Linear(rows, columns, scale + other.scale, body);
    }
    Matrix left = unscaled().orElse(null);
    Matrix right = left == null ? null : other.unscaled().orElse(null);
    if (left != null && right != null) {
      return of(Matrices.sum(scale, left, other.scale, right));
    }
    return of(Operators.sum(
            List.of(
                Operators.scaled(operator(context), scale),
                Operators.scaled(other.operator(context), other.scale))))
        .withRow();
  }

  /** A map to a scalar always has its entries at hand: one adjoint product gives them. */
  Linear withRow() {
    if (rows != 1 || body == null || body.matrix != null) {
      return this;
    }
    double[] row = new double[columns];
    Objects.requireNonNull(body.operator).adjoint(new double[] {1}, row);
    return of(Matrix.dense(1, columns, row)).scaled(scale);
  }
}
