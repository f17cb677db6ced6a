package dev.gapless.api.function;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A closed convex function of an array of fixed length. Most authors extend {@link Elementwise} or
 * {@link VectorFunction} instead of implementing this.
 *
 * <p>Every method gets the whole argument, and a range {@code [from, to)} to work on. A separable
 * function may be given any range of whole groups, from several threads at once. Any other gets the
 * full range, from one thread at a time, and may keep scratch space. Proxes and gradients work
 * <b>in place</b>, so there is no output buffer to alias; values leave their argument as it is.
 *
 * <p>A point that misses a domain only by rounding, {@link #SLACK} relative to the sizes involved,
 * counts as inside: an indicator is 0 at its own projection.
 */
@ConsumerType
public interface ConvexFunction {
  /** The relative distance from a domain that still counts as rounding. */
  double SLACK = 1e-12;

  /** What is known of the function. */
  Traits traits();

  /** {@code f(x)}; infinite outside the domain. */
  double value(double[] x, int from, int to);

  /** Replaces {@code x} by {@code argmin f(u) + ‖u − x‖²/(2 step)}. */
  void prox(double step, double[] x, int from, int to);

  /** The prox of an elementwise function, with the step {@code step * weights[i]} for entry i. */
  default void prox(double step, double[] weights, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      prox(step * weights[i], x, i, i + 1);
    }
  }

  /** {@code f*(y) = sup ⟨y, x⟩ − f(x)}, or NaN if unknown; without it no bound is proven. */
  default double conjugate(double[] y, int from, int to) {
    return Double.NaN;
  }

  /** The prox of the conjugate. Moreau's identity gives it; a closed form is faster and exact. */
  default void proxConjugate(double step, double[] y, int from, int to) {
    Moreau.proxConjugate(this, step, y, from, to, new double[to - from]);
  }

  /** The prox of the conjugate of an elementwise function, with a step for each entry. */
  default void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      proxConjugate(step * weights[i], y, i, i + 1);
    }
  }

  /** Replaces {@code x} by the gradient there. A function that claims to be smooth has this. */
  default void gradient(double[] x, int from, int to) {
    throw new UnsupportedOperationException(getClass().getName() + " has no gradient");
  }

  /** For an elementwise function, the lower end of the domain of entry {@code i}. */
  default double lower(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  /** For an elementwise function, the upper end of the domain of entry {@code i}. */
  default double upper(int i) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The least slope along entry {@code i}: the lower end of the conjugate's domain there. It lets
   * the engine repair a dual point, which proves a bound much sooner. A function that is not
   * elementwise may give any interval that holds all its slopes along that entry.
   */
  default double minSlope(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  /** The greatest slope along entry {@code i}; see {@link #minSlope}. */
  default double maxSlope(int i) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Moves {@code y} to a near direction in which the domain is bounded, and returns an upper bound
   * on {@code ⟨y, x⟩} over the domain. Proofs of infeasibility rest on it. The default is always
   * true, and sharp for finite and elementwise functions, cones, and bounded sets with a conjugate.
   */
  default double support(double[] y, int from, int to) {
    return Horizon.support(this, y, from, to);
  }

  /**
   * Moves {@code d} to a near direction in which the function grows at most linearly, and returns
   * an upper bound on that slope. Proofs of unboundedness rest on it. The default is always true,
   * and sharp for elementwise functions that give their slopes, norms, cones and bounded sets.
   */
  default double recession(double[] d, int from, int to) {
    return Horizon.recession(this, d, from, to);
  }

  /** The value on the whole of {@code x}. */
  default double value(double[] x) {
    return value(x, 0, x.length);
  }

  /** The prox on the whole of {@code x}, in place. */
  default void prox(double step, double[] x) {
    prox(step, x, 0, x.length);
  }

  /** The conjugate on the whole of {@code y}. */
  default double conjugate(double[] y) {
    return conjugate(y, 0, y.length);
  }
}
