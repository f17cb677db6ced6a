package dev.gapless.impl.space;

import java.util.ArrayList;
import java.util.List;

/**
 * What a {@link TileTask} adds up. Reading it ends the pass, so ask for all sums before reading
 * any.
 */
public final class Sums {
  final TileTask task;
  final BlockVector[] vectors;
  final int width;
  final double[][] byBlock;

  /** The spread terms whose sums have not come back yet. */
  final List<Site> awaited = new ArrayList<>(0);

  boolean done;

  Sums(TileTask task, int width, BlockVector[] vectors) {
    this.task = task;
    this.width = width;
    this.vectors = vectors;
    this.byBlock = new double[vectors[0].blocks()][width];
  }

  /** One sum over one block. */
  public double get(int block, int slot) {
    if (!done) {
      vectors[0].space.flush();
    }
    while (!awaited.isEmpty()) {
      awaited.remove(0).exchange();
    }
    return byBlock[block][slot];
  }

  /** One sum over all blocks. */
  public double get(int slot) {
    double total = 0;
    for (int block = 0; block < byBlock.length; block++) {
      total += get(block, slot);
    }
    return total;
  }
}
