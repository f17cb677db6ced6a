package dev.gapless.api.data;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import java.util.Arrays;

/** An array of numbers with a shape. The entries are shared, not copied, and must not change. */
public final class Tensor {
  private final Shape shape;
  private final double[] values;

  /** Wraps entries that are stored with the last axis running fastest. */
  public Tensor(Shape shape, double[] values) {
    if (shape.size() != values.length) {
      throw new InputException(values.length + " entries do not fill the shape " + shape);
    }
    this.shape = shape;
    this.values = values;
  }

  /** A vector. */
  public static Tensor of(double... values) {
    return new Tensor(Shape.of(values.length), values);
  }

  /** The shape. */
  public Shape shape() {
    return shape;
  }

  /** The entries. */
  public double[] values() {
    return values;
  }

  @Override
  public String toString() {
    return values.length <= 8 ? Arrays.toString(values) : "an array of shape " + shape;
  }
}
