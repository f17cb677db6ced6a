package dev.gapless.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The sizes of an array along its axes. Entries are stored with the last axis running fastest. */
public final class Shape {
  private final int[] sizes;
  private final int size;

  private Shape(int[] sizes) {
    this.sizes = sizes;
    double product = 1;
    for (int length : sizes) {
      if (length < 0) {
        throw new InputException("the shape " + this + " has a negative size");
      }
      product *= length;
    }
    if (product > Memory.MAX_ENTRIES) {
      throw new InputException(
          "the shape " + this + " has more than " + Memory.MAX_ENTRIES + " entries");
    }
    this.size = (int) product;
  }

  /** No size for a scalar, one for a vector, rows and columns for a matrix, and so on. */
  public static Shape of(int... sizes) {
    return new Shape(sizes.clone());
  }

  /** The number of axes. */
  public int rank() {
    return sizes.length;
  }

  /** The number of entries. */
  public int size() {
    return size;
  }

  /** The length of one axis. */
  public int size(int axis) {
    return sizes[axis];
  }

  /** The lengths of all axes. */
  public int[] sizes() {
    return sizes.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape shape && Arrays.equals(sizes, shape.sizes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sizes);
  }

  @Override
  public String toString() {
    return Arrays.toString(sizes);
  }
}
