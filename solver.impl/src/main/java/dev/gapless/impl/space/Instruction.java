package dev.gapless.impl.space;

import org.jspecify.annotations.Nullable;

/** One recorded operation on whole vectors. The objects are reused, so a step allocates nothing. */
final class Instruction {
  /**
   * What is done. {@code W} is a block's weights where {@link #weighted} is set, and otherwise 1.
   */
  enum Op {
    /** {@code out = 0}. */
    CLEAR,
    /** {@code out = a x}. */
    SCALE,
    /** {@code out = a x + b y}. */
    PAIR,
    /** {@code out = a x + b y + c z}. */
    TRIPLE,
    /** {@code out += a W l}, for the block's cost or offset {@code l}. */
    SHIFT,
    /** {@code out = prox[a W f](out)}. */
    PROX,
    /** {@code out = prox[a W f*](out)}. */
    PROX_CONJUGATE,
    /** {@code out = ∇f(out)}. */
    GRADIENT,
    /** {@code out = b out + a W K x} on terms, or with {@code Kᵀ} on variables; b is 0 or 1. */
    PRODUCT,
    /**
     * The part of {@code Kᵀ out} that is summed while the rows are in cache, for the blocks of x.
     */
    SCATTER,
    /** A {@link TileTask}. */
    TASK
  }

  Op op = Op.CLEAR;
  BlockVector out;
  BlockVector x;
  BlockVector y;
  BlockVector z;
  double a;
  double b;
  double c;
  boolean weighted;
  @Nullable Sums sums;

  Instruction(BlockVector none) {
    out = none;
    x = none;
    y = none;
    z = none;
  }

  /** Lets go of the vectors, so that the tape keeps none of them alive. */
  void release(BlockVector none) {
    out = none;
    x = none;
    y = none;
    z = none;
    sums = null;
  }
}
