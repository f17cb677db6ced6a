package dev.gapless.kit.spectral;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import java.util.function.Function;

/**
 * Functions of matrices from functions of vectors (Lewis, 1995 and 1996). The prox and the
 * conjugate are those of the vector function, in the matrix's own basis.
 */
public final class Spectral {
  private Spectral() {}

  /**
   * {@code f(λ(X))}. If {@code f} is finite everywhere, the result is too, and takes the
   * eigenvalues of {@code (X + Xᵀ)/2}. Otherwise only symmetric matrices lie in its domain.
   *
   * @param function makes {@code f} for the shape of the eigenvalues; their order must not matter
   *     to it
   * @throws InputException if the shape is not that of a square matrix
   */
  public static ConvexFunction ofEigenvalues(
      Function<Shape, ConvexFunction> function, Shape shape, Context context) {
    if (shape.size() != 1 && (shape.rank() != 2 || shape.size(0) != shape.size(1))) {
      throw new InputException("the argument must be a square matrix, but has the shape " + shape);
    }
    int order = shape.size() == 1 ? 1 : shape.size(0);
    Memory.require(40.0 * shape.size(), "the eigenvectors of a matrix of shape " + shape);
    return new OfEigenvalues(function.apply(Shape.of(order)), order, context.kernels());
  }

  /**
   * {@code f(σ(X))}. A vector counts as a matrix of one column.
   *
   * @param function makes {@code f} for the shape of the singular values; neither their order nor
   *     their signs may matter to it
   * @throws InputException if the shape is not that of a matrix
   */
  public static ConvexFunction ofSingularValues(
      Function<Shape, ConvexFunction> function, Shape shape, Context context) {
    return ofSingularValues(function, 0, shape, context);
  }

  /**
   * {@code f(t, σ(X))}, for an argument in which this many entries {@code t} come before a matrix
   * of this shape.
   */
  public static ConvexFunction ofSingularValues(
      Function<Shape, ConvexFunction> function, int leading, Shape shape, Context context) {
    if (shape.rank() > 2 || shape.size() == 0) {
      throw new InputException(
          "the argument must be a matrix with entries, but has the shape " + shape);
    }
    int rows = shape.rank() == 0 ? 1 : shape.size(0);
    int columns = shape.size() / rows;
    Memory.require(48.0 * shape.size(), "the singular vectors of a matrix of shape " + shape);
    return new OfSingularValues(
        function.apply(Shape.of(leading + Math.min(rows, columns))),
        leading,
        rows,
        columns,
        context.kernels());
  }
}
