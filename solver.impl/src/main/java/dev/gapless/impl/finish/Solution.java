package dev.gapless.impl.finish;

/** The answer to a {@link Reduced} problem. */
interface Solution {
  /** How far a column moves. */
  double step(int column);

  /** The multiplier of a dense row. */
  double multiplier(int row);

  /** Whether the column that a row picks ends on its kink. */
  boolean isOnKink(int row);
}
