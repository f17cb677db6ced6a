package dev.gapless.bench.papers;

import java.util.Map;
import java.util.function.LongToDoubleFunction;

/**
 * A method with a paper's parameters.
 *
 * @param weight the primal weight, for a method whose parameters are not all among its settings
 * @param averaged whether the mean of the iterates is measured, and not the last one
 * @param bound the theorem's bound on {@code F − F*} after k steps; NaN where none applies
 */
record Entry(
    String label,
    String method,
    Map<String, ?> settings,
    double weight,
    boolean averaged,
    LongToDoubleFunction bound) {
  static Entry of(String label, String method, Map<String, ?> settings) {
    return new Entry(label, method, settings, 1, false, k -> Double.NaN);
  }

  Entry under(LongToDoubleFunction value) {
    return new Entry(label, method, settings, weight, averaged, value);
  }

  Entry weighted(double value) {
    return new Entry(label, method, settings, value, averaged, bound);
  }

  Entry mean() {
    return new Entry(label + " mean", method, settings, weight, true, bound);
  }
}
