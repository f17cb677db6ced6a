package dev.gapless.impl.finish;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.TileTask;

/**
 * Finds where each entry's function bends, if it is linear on both sides of one point, as the l1
 * norm, the pinball loss, the hinge and a sign constraint are. Its conjugate is then linear between
 * the two slopes. The one sum counts the entries that are not of this kind.
 */
enum Kinks implements TileTask {
  FIND;

  @Override
  public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
    ConvexFunction function = block.function();
    double[] kinks = vectors[0];
    if (!block.traits().isElementwise()
        || (block.traits().isSmooth() && block.traits().smoothness() > 0)) {
      sums[0] += to - from;
      return;
    }
    for (int i = from; i < to; i++) {
      double low = function.minSlope(i);
      double high = function.maxSlope(i);
      if (!(low <= 0 && high >= 0)) {
        sums[0]++;
      } else if (block.traits().isHomogeneous()) {
        // A range that is open at an end where the domain is too was simply not declared.
        sums[0] +=
            (high == Double.POSITIVE_INFINITY && function.upper(i) > 0)
                    || (low == Double.NEGATIVE_INFINITY && function.lower(i) < 0)
                ? 1
                : 0;
      } else if (low < high) {
        kinks[i] =
            probe(
                function,
                kinks,
                i,
                Double.isFinite(low) ? low : -1 - Math.min(high, 1e6),
                Double.isFinite(high) ? high : 1 - Math.max(low, -1e6));
        sums[0] += Double.isFinite(kinks[i]) ? 0 : 1;
      }
    }
  }

  /** The slope of the conjugate between two points, or NaN if it is not linear there. */
  private static double probe(
      ConvexFunction function, double[] scratch, int i, double low, double high) {
    scratch[i] = low;
    double first = function.conjugate(scratch, i, i + 1);
    scratch[i] = (low + high) / 2;
    double middle = function.conjugate(scratch, i, i + 1);
    scratch[i] = high;
    double last = function.conjugate(scratch, i, i + 1);
    boolean linear =
        Math.abs(first + last - 2 * middle) <= 1e-13 * (Math.abs(first) + Math.abs(last));
    double kink = (last - first) / (high - low);
    // A finite end of the domain is the kink exactly, which the quotient may miss by rounding.
    for (double end : new double[] {function.lower(i), function.upper(i)}) {
      kink = Math.abs(end - kink) <= 1e-13 * Math.abs(kink) ? end : kink;
    }
    return linear ? kink : Double.NaN;
  }
}
