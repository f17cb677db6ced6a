package dev.gapless.kit.imaging;

import dev.gapless.api.problem.Problem;

/** {@code κ Ψ(Ku − c)}, with any limits on the image. */
public interface DataTerm {
  /**
   * The problem of minimising it. An infinite κ makes it a constraint, where the family has one.
   */
  Problem at(double kappa);

  /** The whole objective in plain text, given the regulariser's part. */
  String formula(double kappa, String penalty);

  /** The κ of a user who gives none. */
  Weight choose(Discrepancy search);

  /**
   * A value of κ.
   *
   * @param reason how it came about, in a few words
   */
  record Weight(double kappa, String reason) {}
}
