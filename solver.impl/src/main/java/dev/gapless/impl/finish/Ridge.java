package dev.gapless.impl.finish;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;

/**
 * Recognises {@code max(low x, high x) + μx²/2}, as in a ridge or an elastic net, where {@code μ}
 * is the function's modulus.
 */
final class Ridge {
  /** So small that its square is 0. */
  private static final double TINY = 0x1p-600;

  private static final double[] PROBES = {1e-30, 1e-6, 1e-3, 1, 1e3, 1e6, 1e30};

  private Ridge() {}

  static double curvature(Block block) {
    return block.traits().strongConvexity();
  }

  /** Writes the slope on one side of 0, from {@code at} on; false if the block has another form. */
  static boolean slopes(Block block, double side, double[] out, int at) {
    if (!block.traits().isElementwise()) {
      return false;
    }
    ConvexFunction function = block.function();
    double[] x = new double[block.size()];
    for (int j = 0; j < x.length; j++) {
      x[j] = side * TINY;
      double rise = function.value(x, j, j + 1) / TINY;
      for (double t : PROBES) {
        x[j] = side * t;
        double expected = t * (rise + curvature(block) / 2 * t);
        double value = function.value(x, j, j + 1);
        if (value != expected && !(Math.abs(value / expected - 1) <= 1e-12)) {
          return false;
        }
      }
      if (!(rise >= 0)) {
        return false;
      }
      out[at + j] = side * rise + 0.0;
    }
    return true;
  }
}
