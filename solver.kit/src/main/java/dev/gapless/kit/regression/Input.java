package dev.gapless.kit.regression;

import java.io.Serializable;
import java.util.List;

/**
 * A column that a fit uses. A category has one coefficient for each of its levels.
 *
 * @param levels sorted; empty for numbers
 */
record Input(String name, List<String> levels) implements Serializable {
  int width() {
    return Math.max(1, levels.size());
  }

  static int width(List<Input> inputs) {
    return inputs.stream().mapToInt(Input::width).sum();
  }

  /** The name of one of its coefficients. */
  String label(int level) {
    return levels.isEmpty() ? name : name + "=" + levels.get(level);
  }
}
