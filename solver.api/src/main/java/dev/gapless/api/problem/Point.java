package dev.gapless.api.problem;

import dev.gapless.api.InputException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Values of the variables, and multipliers {@code y_i ∈ ∂g_i(K_i x − b_i)} of the terms, by name.
 * The arrays are shared, not copied. A start may leave out any of them.
 */
public record Point(Map<String, double[]> primal, Map<String, double[]> dual) {
  /** Copies the maps, in their order. */
  public Point {
    primal = Collections.unmodifiableMap(new LinkedHashMap<>(primal));
    dual = Collections.unmodifiableMap(new LinkedHashMap<>(dual));
  }

  /** The value of a variable. */
  public double[] value(String variable) {
    return find(primal, "variable", variable);
  }

  /** The multipliers of a term. */
  public double[] multipliers(String term) {
    return find(dual, "term", term);
  }

  private static double[] find(Map<String, double[]> arrays, String what, String name) {
    double[] array = arrays.get(name);
    if (array == null) {
      throw InputException.unknown(what, name, arrays.keySet());
    }
    return array;
  }
}
