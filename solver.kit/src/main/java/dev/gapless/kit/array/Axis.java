package dev.gapless.kit.array;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Operators;
import java.util.Arrays;

/**
 * An array as {@code before × length × after} entries, where {@code length} is that of one axis.
 *
 * @param index the axis, counted from 0
 */
public record Axis(Shape shape, int index) {
  /** Checks that the shape has this axis. */
  public Axis {
    if (index < 0 || index >= shape.rank()) {
      throw new InputException(
          "the shape " + shape + " has no axis " + index + "; they count from 0");
    }
  }

  /** The number of entries along the axis. */
  public int length() {
    return shape.size(index);
  }

  /** The product of the earlier axes' lengths. */
  public int before() {
    return Shape.of(Arrays.copyOf(shape.sizes(), index)).size();
  }

  /** The product of the later axes' lengths: the distance between neighbours along this one. */
  public int after() {
    return Shape.of(Arrays.copyOfRange(shape.sizes(), index + 1, shape.rank())).size();
  }

  /** The shape with another length on this axis. */
  public Shape resized(int length) {
    int[] sizes = shape.sizes();
    sizes[index] = length;
    return Shape.of(sizes);
  }

  /** The operator that multiplies every line along this axis by a matrix. */
  public Operator times(Matrix matrix, Context context) {
    if (matrix.columns() != length()) {
      throw new InputException(
          "a " + matrix + " does not fit axis " + index + " of the shape " + shape);
    }
    if (shape.size() == length()) {
      return Operators.reshape(context.operator(matrix), shape, resized(matrix.rows()));
    }
    return new AxisProduct(this, matrix, context.kernels());
  }
}
