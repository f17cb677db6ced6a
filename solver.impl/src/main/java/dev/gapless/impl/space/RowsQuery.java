package dev.gapless.impl.space;

import java.io.Serializable;

/** Fetches something from all rows of one term. Serializable, as is a {@link TileTask}. */
@FunctionalInterface
public interface RowsQuery extends Serializable {
  /** A new array of any length, from the term's part of each vector. */
  double[] run(TermBlock block, double[][] vectors);
}
