package dev.gapless.methods.coordinatedescent;

import org.jspecify.annotations.NullMarked;

/** The quadratic model of the loss on the working columns, at a point that moves. */
@NullMarked
interface Model {
  /** The model's derivative along one column. */
  double slope(int k);

  /** Its second derivative along one column. */
  double diagonal(int k);

  /** Moves the point along one column. */
  void move(int k, double distance);

  /** {@code out = Hv}. */
  void multiply(double[] v, double[] out);
}
