package dev.gapless.impl.certify;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.TileTask;
import java.util.Arrays;

/**
 * Turns a term's residual into multipliers in the domain of its conjugate, in place, and sums what
 * the dual objective needs of them.
 *
 * @param steps for each term, the ratio of its multipliers' size to its residual's
 * @param given whether the second vector holds the method's multipliers; if not, the term is smooth
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Multipliers(double[] steps, boolean given) implements TileTask {
  /** {@code g*(y) + ⟨b, y⟩}. */
  static final int VALUE = 0;

  /** The sizes of the summands of {@code ⟨b, y⟩}. */
  static final int SUMMANDS = 1;

  static final int SQUARE = 2;

  /** Positive if some conjugate is unknown. */
  static final int UNKNOWN = 3;

  static final int SLOTS = 4;

  @Override
  public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
    ConvexFunction function = block.function();
    double[] y = vectors[0];
    double conjugate = given ? function.conjugate(vectors[1], from, to) : 0;
    if (!given) {
      double[] r = Arrays.copyOfRange(y, from, to);
      double value = function.value(y, from, to);
      function.gradient(y, from, to);
      conjugate = function.conjugate(y, from, to);
      if (!Double.isFinite(conjugate)) {
        sums[UNKNOWN] += Double.isNaN(conjugate) ? 1 : 0;
        conjugate = Kernels.SCALAR.dot(r, 0, y, from, to - from) - value;
      }
    } else if (Double.isFinite(conjugate)) {
      System.arraycopy(vectors[1], from, y, from, to - from);
    } else {
      conjugate = moveInside(block, y, vectors[1], from, to, sums);
    }
    sums[VALUE] += conjugate;
    addSizes(block, y, from, to, sums);
  }

  /** One prox step gives a subgradient near the method's point, and Fenchel–Young its conjugate. */
  private double moveInside(
      Block block, double[] y, double[] method, int from, int to, double[] sums) {
    double[] r = Arrays.copyOfRange(y, from, to);
    System.arraycopy(method, from, y, from, to - from);
    double conjugate = Domains.enterConjugate(block, y, from, to);
    if (Double.isFinite(conjugate)) {
      return conjugate;
    }
    sums[UNKNOWN] += 1;
    System.arraycopy(method, from, y, from, to - from);
    return Domains.subgradientNear(block, 1 / steps[block.index()], r, 0, y, from, to);
  }

  /** Adds the offset's part of the value, and the sizes. */
  static void addSizes(Block block, double[] y, int from, int to, double[] sums) {
    Kernels kernels = block.context().kernels();
    double[] offset = block.linear();
    sums[SQUARE] += kernels.dot(y, from, y, from, to - from);
    if (offset != null) {
      sums[VALUE] += kernels.dot(offset, from, y, from, to - from);
      double summands = 0;
      for (int i = from; i < to; i++) {
        summands += Math.abs(offset[i] * y[i]);
      }
      sums[SUMMANDS] += summands;
    }
  }
}
