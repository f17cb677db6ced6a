package dev.gapless.api;

import java.util.OptionalDouble;

/**
 * How good a point is, measured on the problem as it was given.
 *
 * @param objective the objective at the point, in the problem's own sense
 * @param bound a proven bound on the optimum, where there is one
 * @param gap the relative distance from the objective to the bound, or to the dual objective
 * @param primalResidual the relative violation of the constraints
 * @param dualResidual the relative violation of the dual constraints; 0 where the bound gives the
 *     gap
 */
public record Certificate(
    double objective,
    OptionalDouble bound,
    double gap,
    double primalResidual,
    double dualResidual) {

  /** The largest of the gap and the residuals. */
  public double error() {
    return Math.max(gap, Math.max(primalResidual, dualResidual));
  }
}
