package dev.gapless.kit.spectral;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The map {@code Vᵀ} of {@code A = U diag(σ) Vᵀ}, without the singular values that are rounding. In
 * these coordinates a quadratic is elementwise, so one dense factorisation serves its prox at every
 * step; see {@link Calculus#composed}.
 */
public final class RowSpace implements Operator {
  private final double[] values;
  private final Matrix left;
  private final Matrix right;
  private final Kernels kernels;

  private RowSpace(double[] values, Matrix left, Matrix right, Kernels kernels) {
    this.values = values;
    this.left = left;
    this.right = right;
    this.kernels = kernels;
  }

  /** The row space of a matrix. */
  public static RowSpace of(Matrix matrix, Context context) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    Memory.require(56.0 * rows * columns, "the singular vectors of a " + matrix);
    double[] values = new double[Math.min(rows, columns)];
    SingularBasis basis = new SingularBasis(rows, columns);
    if (values.length > 0) {
      basis.decompose(matrix.toDense().values(), 0, values, true);
    }
    return truncated(values, basis.left(), rows, basis.right(), columns, context);
  }

  /**
   * The row space of a square matrix's symmetric part, whose singular values are its eigenvalues.
   *
   * @throws InputException if the matrix is not square and positive semidefinite
   */
  public static RowSpace ofSemidefinite(Matrix matrix, Context context) {
    int order = matrix.rows();
    if (matrix.columns() != order) {
      throw new InputException("the matrix must be square, not a " + matrix);
    }
    Memory.require(56.0 * order * order, "the eigenvectors of a " + matrix);
    Eigenbasis basis = new Eigenbasis(order, context.kernels());
    double[] values = basis.decompose(matrix.toDense().values(), true);
    double least = Arrays.stream(values).min().orElse(0);
    if (least < -ConvexFunction.SLACK * Vectors.maxAbs(values)) {
      throw new InputException(
          "not convex: the matrix must be positive semidefinite, but has the eigenvalue " + least);
    }
    return truncated(values, basis.vectors(), order, basis.vectors(), order, context);
  }

  private static RowSpace truncated(
      double[] values, double[] left, int rows, double[] right, int columns, Context context) {
    double rounding = 4 * Math.sqrt(Math.max(rows, columns)) * Math.ulp(Vectors.maxAbs(values));
    if (Double.isNaN(rounding)) {
      throw new InputException("the matrix could not be factorised");
    }
    int[] kept = IntStream.range(0, values.length).filter(k -> values[k] > rounding).toArray();
    return new RowSpace(
        Arrays.stream(kept).mapToDouble(k -> values[k]).toArray(),
        select(left, rows, kept),
        select(right, columns, kept),
        context.kernels());
  }

  private static Matrix select(double[] vectors, int length, int[] kept) {
    return Matrix.dense(
        kept.length,
        length,
        Arrays.stream(kept)
            .boxed()
            .flatMapToDouble(k -> Arrays.stream(vectors, k * length, (k + 1) * length))
            .toArray());
  }

  /**
   * The positive singular values, in the order of the coordinates; the caller does not change them.
   */
  public double[] singularValues() {
    return values;
  }

  /** The row space of the transposed matrix: the map {@code Uᵀ}. */
  public RowSpace transposed() {
    return new RowSpace(values, right, left, kernels);
  }

  /**
   * The coordinates of the shortest {@code x} that minimises {@code ‖Ax − b‖}. It replaces {@code
   * b} by {@code b − Ax}.
   */
  public double[] solve(double[] b) {
    double[] coordinates = new double[values.length];
    transposed().apply(b, coordinates);
    kernels.addTransposed(
        -1, left.values(), 0, b.length, values.length, b.length, coordinates, 0, b);
    Arrays.setAll(coordinates, k -> coordinates[k] / values[k]);
    return coordinates;
  }

  @Override
  public Shape input() {
    return Shape.of(right.columns());
  }

  @Override
  public Shape output() {
    return Shape.of(values.length);
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    kernels.addProduct(1, right.values(), 0, x.length, values.length, x.length, x, out, 0);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    kernels.addTransposed(1, right.values(), 0, out.length, values.length, out.length, y, 0, out);
  }
}
