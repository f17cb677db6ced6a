package dev.gapless.api.operator;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * An operator's products over ranges, called from several threads at once. The ends of a range of
 * rows are multiples of {@link #rowStep}, or the last row's end. Arrays are always whole.
 */
@ConsumerType
public interface Tiles {
  /** The fewest rows that can be computed apart. */
  default int rowStep() {
    return 1;
  }

  /** The cost of one product, in entries of a dense matrix; the engine sizes its tiles by it. */
  long work();

  /** {@code out[i] += scale (Kx)[i]} for the rows {@code from <= i < to}. */
  void addRows(double scale, double[] x, double[] out, int from, int to);

  /**
   * 0 if {@link #addAdjoint} takes ranges of rows, as suits a stored matrix. Otherwise it takes
   * ranges of columns, whose ends are multiples of this number, as suits a stencil.
   */
  default int columnStep() {
    return 0;
  }

  /**
   * Adds a part of {@code scale Kᵀy} to {@code out}: what the rows {@code [from, to)} contribute to
   * all of it if {@link #columnStep} is 0, and otherwise all of the entries {@code [from, to)}.
   */
  void addAdjoint(double scale, double[] y, double[] out, int from, int to);
}
