package dev.gapless.api.method;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A point of the primal or the dual space of a {@link Saddle}. Its entries may lie on other
 * machines, so a method sees only this arithmetic. Any operand may be the vector itself.
 *
 * <p>Arithmetic is recorded and carried out when a number is asked for, tile by tile and on all
 * threads. So a run of calls costs one pass over memory, and a method need not fuse anything.
 */
@ProviderType
public interface Vector {
  /** {@code this = 0}. */
  void clear();

  /** {@code this = x}. */
  default void set(Vector x) {
    set(1, x);
  }

  /** {@code this = a x}. */
  void set(double a, Vector x);

  /** {@code this = a x + b y}. */
  void set(double a, Vector x, double b, Vector y);

  /** {@code this = a x + b y + c z}. */
  void set(double a, Vector x, double b, Vector y, double c, Vector z);

  /** {@code this += a x}. */
  default void add(double a, Vector x) {
    set(1, this, a, x);
  }

  /** The inner product of its space. This ends a pass: avoid it in a step where you can. */
  double dot(Vector other);

  /** The norm of its space. */
  default double norm() {
    return Math.sqrt(dot(this));
  }

  /** {@code ‖this − other‖}. */
  double distance(Vector other);

  /**
   * A view of one block of a primal vector; see {@link Structure#blocks}. Setting the view, taking
   * its prox or its norm, or writing an adjoint to it concerns that block alone. Its product with
   * {@code K} is that of the block's own columns. Not for the whitened metric.
   */
  Vector block(int index);

  /**
   * The entries of one variable or term, in the problem's own units, for a method that works on
   * {@link Structure#problem} directly. The array is the vector's own: a method may read and write
   * it until its next call to the vector or the saddle. Not for terms on a cluster.
   */
  double[] entries(int index);
}
