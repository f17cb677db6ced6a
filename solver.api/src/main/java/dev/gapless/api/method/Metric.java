package dev.gapless.api.method;

/** The inner products in which a method works. They change its speed, never the problem. */
public enum Metric {
  /** Euclidean, in the user's own units. */
  PLAIN,
  /** One weight for each variable and each term. */
  BLOCK,
  /** Equilibrated: a weight for each entry where the function is elementwise, else as BLOCK. */
  DIAGONAL,
  /**
   * Every {@code f_j} becomes a term, and the primal norm is {@code ‖Kx‖}, by a factorisation. Then
   * {@code f} is linear, and no correlation between columns slows the method.
   */
  WHITENED
}
