package dev.gapless.impl.space;

import java.io.Serializable;

/**
 * Work on all rows of one term, whose results add up over terms. Serializable, as is a {@link
 * TileTask}.
 */
@FunctionalInterface
public interface RowsTask extends Serializable {
  /** A new array, of the same length for every term. */
  double[] run(TermBlock block, double[] vector);
}
