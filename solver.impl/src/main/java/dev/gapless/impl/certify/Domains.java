package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;

/** Ways into the domain of a conjugate. */
final class Domains {
  private Domains() {}

  /**
   * Projects a range on the domain of the conjugate, where the traits tell how, and returns the
   * conjugate there. It is infinite if that failed, and NaN if the conjugate is unknown.
   */
  static double enterConjugate(Block block, double[] y, int from, int to) {
    ConvexFunction function = block.function();
    if (block.traits().isElementwise()) {
      clip(function, y, from, to);
    }
    double conjugate = function.conjugate(y, from, to);
    if (conjugate == Double.POSITIVE_INFINITY && block.traits().isHomogeneous()) {
      function.proxConjugate(1, y, from, to);
      return 0;
    }
    return conjugate;
  }

  static void clip(ConvexFunction function, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = Math.min(Math.max(y[i], function.minSlope(i)), function.maxSlope(i));
    }
  }

  /**
   * Replaces {@code y} by the subgradient at {@code u = prox(x + step y)}, and returns its
   * conjugate, {@code ⟨y, u⟩ − f(u)}. This needs only the prox, and leaves a subgradient at {@code
   * x} as it is.
   *
   * @param at where the entry {@code from} stands in {@code x}
   */
  static double subgradientNear(
      Block block, double step, double[] x, int at, double[] y, int from, int to) {
    double[] centre = new double[to - from];
    for (int i = from; i < to; i++) {
      y[i] = x[at + i - from] + step * y[i];
      centre[i - from] = y[i];
    }
    block.function().prox(step, y, from, to);
    double conjugate = block.traits().isSet() ? 0 : -block.function().value(y, from, to);
    for (int i = from; i < to; i++) {
      double subgradient = (centre[i - from] - y[i]) / step;
      conjugate += subgradient * y[i];
      y[i] = subgradient;
    }
    return conjugate;
  }
}
