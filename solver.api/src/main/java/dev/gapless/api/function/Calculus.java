package dev.gapless.api.function;

import dev.gapless.api.InputException;

/** New functions from old, with their proxes, conjugates and traits. */
public final class Calculus {
  private Calculus() {}

  /** {@code factor f(x)}. A factor of 0 leaves the indicator of the domain. */
  public static ConvexFunction scaled(ConvexFunction function, double factor) {
    if (!(factor >= 0) || factor == Double.POSITIVE_INFINITY) {
      throw new InputException("a function's factor must be finite and at least 0, not " + factor);
    }
    if (factor == 1 || function.traits().isSet()) {
      return function;
    }
    if (factor == 0) {
      return domain(function);
    }
    return new Scaled(function, factor);
  }

  /** The function that is 0 everywhere. */
  public static ConvexFunction zero() {
    return Zero.FUNCTION;
  }

  /** The indicator of the closure of a function's domain. */
  public static ConvexFunction domain(ConvexFunction function) {
    Traits traits = function.traits();
    return traits.isFinite() ? zero() : traits.isSet() ? function : new Domain(function);
  }
}
