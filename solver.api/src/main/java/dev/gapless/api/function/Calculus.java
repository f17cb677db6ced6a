package dev.gapless.api.function;

import dev.gapless.api.InputException;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * New functions from old, with their proxes, conjugates and traits. An array has one number for
 * each entry of the argument; it is shared and must not change.
 */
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
    if (traits.isFinite() || traits.isSet()) {
      return traits.isFinite() ? zero() : function;
    }
    return traits.isElementwise() ? new Intervals(function) : new Domain(function);
  }

  /** {@code f(x − shift)}. */
  public static ConvexFunction shifted(ConvexFunction function, double[] shift) {
    require(shift, Double::isFinite, "a shift must be finite");
    return all(shift, 0) ? function : new Shifted(function, shift);
  }

  /** {@code f(x) + ⟨cost, x⟩}. */
  public static ConvexFunction tilted(ConvexFunction function, double[] cost) {
    require(cost, Double::isFinite, "a cost must be finite");
    return all(cost, 0) ? function : new Tilted(function, cost);
  }

  /**
   * {@code Σ weights[i] f_i(x_i)} for an elementwise function. A weight of 0 leaves only the
   * entry's domain.
   */
  public static ConvexFunction weighted(ConvexFunction function, double[] weights) {
    requireElementwise(function, "a weight for each entry");
    require(weights, w -> w >= 0 && Double.isFinite(w), "a weight must be finite and at least 0");
    if (weights.length == 0 || function.traits().isSet()) {
      return function;
    }
    return all(weights, weights[0])
        ? scaled(function, weights[0])
        : new Weighted(function, weights);
  }

  /** {@code Σ f_i(factors[i] x_i)} for an elementwise function; a factor may have either sign. */
  public static ConvexFunction stretched(ConvexFunction function, double[] factors) {
    requireElementwise(function, "a factor for each entry");
    require(
        factors,
        s -> Double.isFinite(s) && Double.isFinite(1 / s),
        "a factor must be finite and not 0");
    return all(factors, 1) ? function : new Stretched(function, factors);
  }

  /** An elementwise function, restricted to {@code lower ≤ x ≤ upper}; an end may be infinite. */
  public static ConvexFunction boxed(ConvexFunction function, double[] lower, double[] upper) {
    requireElementwise(function, "limits for each entry");
    if (lower.length != upper.length) {
      throw new InputException(
          lower.length + " lower limits do not match " + upper.length + " upper limits");
    }
    return all(lower, Double.NEGATIVE_INFINITY) && all(upper, Double.POSITIVE_INFINITY)
        ? function
        : new Boxed(function, lower, upper);
  }

  private static boolean all(double[] values, double wanted) {
    return Arrays.stream(values).allMatch(value -> value == wanted);
  }

  private static void require(double[] values, DoublePredicate test, String rule) {
    for (int i = 0; i < values.length; i++) {
      if (!test.test(values[i])) {
        throw new InputException(rule + ", but entry " + (i + 1) + " is " + values[i]);
      }
    }
  }

  private static void requireElementwise(ConvexFunction function, String what) {
    if (!function.traits().isElementwise()) {
      throw new InputException(
          "only a function that is a sum over single entries can take " + what);
    }
  }
}
