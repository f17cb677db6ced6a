package dev.gapless.impl.metric;

import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.TileTask;

/** The values that a method may ask for, each as one sum. */
enum Values implements TileTask {
  FUNCTION,
  LINEAR,
  FUNCTION_AND_LINEAR,
  CONJUGATE_AND_LINEAR,
  /**
   * The function at the second vector, divided by the weights and less the offset; the first is
   * scratch.
   */
  UNWEIGHTED_FUNCTION;

  @Override
  public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
    double[] x = vectors[0];
    if (this == UNWEIGHTED_FUNCTION) {
      for (int i = from; i < to; i++) {
        x[i] = vectors[1][i] / block.weight(i) - block.linear(i);
      }
    }
    if (this == CONJUGATE_AND_LINEAR) {
      sums[0] += block.function().conjugate(x, from, to);
    } else if (this != LINEAR) {
      sums[0] += block.function().value(x, from, to);
    }
    double[] linear = block.linear();
    if (linear != null && this != FUNCTION && this != UNWEIGHTED_FUNCTION) {
      sums[0] += block.context().kernels().dot(linear, from, x, from, to - from);
    }
  }
}
