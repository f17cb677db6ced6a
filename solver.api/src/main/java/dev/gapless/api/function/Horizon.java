package dev.gapless.api.function;

import java.util.Arrays;

/**
 * A function's behaviour at infinity, as far as its traits tell. The direction 0 is always safe.
 */
final class Horizon {
  private Horizon() {}

  static double support(ConvexFunction function, double[] y, int from, int to) {
    Traits traits = function.traits();
    if (traits.isElementwise()) {
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += along(y, i, y[i] > 0 ? function.upper(i) : function.lower(i));
      }
      return sum;
    }
    if (traits.isCone()) {
      function.proxConjugate(1, y, from, to);
      return 0;
    }
    return finiteOrZero(traits.isSet() ? function.conjugate(y, from, to) : Double.NaN, y, from, to);
  }

  static double recession(ConvexFunction function, double[] d, int from, int to) {
    Traits traits = function.traits();
    if (traits.isElementwise() && !traits.isHomogeneous()) {
      double sum = 0;
      for (int i = from; i < to; i++) {
        boolean open = Double.isInfinite(d[i] > 0 ? function.upper(i) : function.lower(i));
        double slope = d[i] > 0 ? function.maxSlope(i) : function.minSlope(i);
        sum += along(d, i, open ? slope : Double.NaN);
      }
      return sum;
    }
    if (traits.isHomogeneous() && !traits.isFinite()) {
      // The smallest of steps only projects on the domain.
      function.prox(1e-100, d, from, to);
    }
    return finiteOrZero(
        traits.isHomogeneous() ? function.value(d, from, to) : Double.NaN, d, from, to);
  }

  private static double along(double[] direction, int i, double end) {
    if (Double.isFinite(end)) {
      return direction[i] * end;
    }
    direction[i] = 0;
    return 0;
  }

  private static double finiteOrZero(double value, double[] direction, int from, int to) {
    if (Double.isFinite(value)) {
      return value;
    }
    Arrays.fill(direction, from, to, 0);
    return 0;
  }
}
