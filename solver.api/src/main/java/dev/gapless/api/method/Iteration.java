package dev.gapless.api.method;

import org.osgi.annotation.versioning.ConsumerType;

/** The state of a method during one solve. */
@ConsumerType
public interface Iteration {
  /**
   * Begins an epoch, the first one included. The two vectors do not change until the next restart,
   * so a method may keep them as its centres or anchors, but must not write to them.
   *
   * @param primalWeight about {@code ‖y − y*‖/‖x − x*‖}; balanced steps are {@code 1/(w‖K‖)} for x
   *     and {@code w/‖K‖} for y
   */
  void restart(Vector x, Vector y, double primalWeight);

  /** One iteration. It allocates nothing. */
  void step();

  /** The primal point to certify and report. The engine asks only after a step, and only reads. */
  Vector primal();

  /** The dual point to certify and restart from. The multipliers of {@code s} are the engine's. */
  Vector dual();

  /** The primal point to restart from. */
  default Vector restartPoint() {
    return primal();
  }

  /**
   * A measure of the last step that is 0 only at a solution; its decay decides the restarts. For
   * NaN, the engine takes the length of a primal-dual step from the current point.
   */
  default double residual() {
    return Double.NaN;
  }
}
