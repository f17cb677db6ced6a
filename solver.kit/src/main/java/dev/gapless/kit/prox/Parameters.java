package dev.gapless.kit.prox;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.ConvexFunction;
import java.util.Arrays;

/** Parameters that many functions declare alike. */
public final class Parameters {
  /** The radius of a ball; 1 by default. */
  public static final Parameter RADIUS =
      Parameter.number("radius", "the radius").atLeast(0).orElse(1);

  private Parameters() {}

  /** An array of finite numbers. */
  public static Parameter finite(String name, String summary) {
    return Parameter.array(name, summary).where(Double::isFinite, "finite");
  }

  /** An array of finite numbers that are not negative. */
  public static Parameter nonnegative(String name, String summary) {
    return Parameter.array(name, summary)
        .where(value -> value >= 0 && Double.isFinite(value), "finite and at least 0");
  }

  /**
   * The value of a matrix parameter that multiplies an argument of this shape.
   *
   * @throws InputException if its columns do not match
   */
  public static Matrix matrix(Arguments arguments, String name, Shape shape) {
    Matrix matrix = arguments.matrix(name);
    if (matrix.columns() != shape.size()) {
      throw new InputException(
          name
              + " has "
              + matrix.columns()
              + " columns, but the argument has "
              + shape.size()
              + " entries");
    }
    return matrix;
  }

  /**
   * The indicator that a call names.
   *
   * @throws InputException if it names another kind of function
   */
  public static ConvexFunction set(Call call, Shape shape, Context context) {
    ConvexFunction set = context.function(call, shape);
    if (!set.traits().isSet()) {
      throw new InputException(call.name() + " is not a set");
    }
    return set;
  }

  /**
   * The number of entries of a shape.
   *
   * @throws InputException if it has none
   */
  public static int nonEmpty(Shape shape) {
    if (shape.size() == 0) {
      throw new InputException("the argument needs at least 1 entry");
    }
    return shape.size();
  }

  /**
   * The length of a sequence.
   *
   * @throws InputException if the shape is not that of a vector, a row or a column
   */
  public static int sequence(Shape shape) {
    if (Arrays.stream(shape.sizes()).filter(length -> length > 1).count() > 1) {
      throw new InputException("the argument must be a vector, but has the shape " + shape);
    }
    return shape.size();
  }
}
