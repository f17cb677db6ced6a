package dev.gapless.impl.space;

import java.io.Serializable;

/**
 * Work on a range of one block, fused into a pass. It is serializable so that it can go to rows
 * that lie on other machines; it must capture only plain data.
 */
@FunctionalInterface
public interface TileTask extends Serializable {
  /**
   * Works on {@code [from, to)}, which is the whole block if its function is not separable.
   *
   * @param vectors the block's part of each vector that the task was given
   * @param sums where to add what the task reduces
   */
  void run(Block block, double[][] vectors, int from, int to, double[] sums);
}
