package dev.gapless.api.function;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Values at a point that came out of a calculation, such as a shift or an eigendecomposition. Its
 * rounding is relative to the calculation's input, which the function cannot know.
 */
public final class Rounding {
  private Rounding() {}

  /**
   * {@code f(x)}, after a move into the domain if {@code x} misses it only by rounding.
   *
   * @param x is overwritten
   * @param size for each entry, the size of the numbers from which it was calculated
   */
  public static double value(
      ConvexFunction function, double[] x, int from, int to, IntToDoubleFunction size) {
    double value = function.value(x, from, to);
    if (value != Double.POSITIVE_INFINITY) {
      return value;
    }
    double[] kept = Arrays.copyOfRange(x, from, to);
    if (function.traits().isElementwise()) {
      for (int i = from; i < to; i++) {
        x[i] = Elementwise.clip(x[i], function.lower(i), function.upper(i));
      }
    } else {
      function.prox(1e-100, x, from, to);
    }
    return isNear(function, kept, x, from, size) ? function.value(x, from, to) : value;
  }

  /** The same as {@link #value} for {@code f*(y)}. */
  public static double conjugate(
      ConvexFunction function, double[] y, int from, int to, IntToDoubleFunction size) {
    double value = function.conjugate(y, from, to);
    if (value != Double.POSITIVE_INFINITY) {
      return value;
    }
    double[] kept = Arrays.copyOfRange(y, from, to);
    if (function.traits().isElementwise()) {
      for (int i = from; i < to; i++) {
        y[i] = Elementwise.clip(y[i], function.minSlope(i), function.maxSlope(i));
      }
    } else {
      function.proxConjugate(1e-100, y, from, to);
    }
    return isNear(function, kept, y, from, size) ? function.conjugate(y, from, to) : value;
  }

  private static boolean isNear(
      ConvexFunction function, double[] kept, double[] moved, int from, IntToDoubleFunction size) {
    boolean elementwise = function.traits().isElementwise();
    double most = 0;
    for (int k = 0; !elementwise && k < kept.length; k++) {
      most = Math.max(most, Math.abs(size.applyAsDouble(from + k)));
    }
    for (int k = 0; k < kept.length; k++) {
      double scale = elementwise ? Math.abs(size.applyAsDouble(from + k)) : most;
      if (!(Math.abs(kept[k] - moved[from + k]) <= ConvexFunction.SLACK * scale)) {
        return false;
      }
    }
    return true;
  }
}
