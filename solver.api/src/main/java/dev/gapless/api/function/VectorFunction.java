package dev.gapless.api.function;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A function of its whole argument. Write {@link #value(double[])} and {@link #prox(double,
 * double[])}; add {@link #conjugate(double[])} to get proven bounds. Calls come one at a time, so
 * an instance may keep scratch space.
 */
@ConsumerType
public abstract class VectorFunction implements ConvexFunction {
  private final Traits traits;
  private double[] scratch = {};

  /** A function with these traits, which is not separable. */
  protected VectorFunction(Traits traits) {
    this.traits = traits.separable(0);
  }

  @Override
  public abstract double value(double[] x);

  @Override
  public final double value(double[] x, int from, int to) {
    return value(x);
  }

  @Override
  public abstract void prox(double step, double[] x);

  @Override
  public final void prox(double step, double[] x, int from, int to) {
    prox(step, x);
  }

  @Override
  public double conjugate(double[] y) {
    return Double.NaN;
  }

  @Override
  public final double conjugate(double[] y, int from, int to) {
    return conjugate(y);
  }

  /** The prox of the conjugate, in place; by default from Moreau's identity. */
  protected void proxConjugate(double step, double[] y) {
    if (scratch.length < y.length) {
      scratch = new double[y.length];
    }
    Moreau.proxConjugate(this, step, y, 0, y.length, scratch);
  }

  @Override
  public final void proxConjugate(double step, double[] y, int from, int to) {
    proxConjugate(step, y);
  }

  /** Replaces {@code x} by the gradient there. A function that claims to be smooth has this. */
  protected void gradient(double[] x) {
    throw new UnsupportedOperationException(getClass().getName() + " has no gradient");
  }

  @Override
  public final void gradient(double[] x, int from, int to) {
    gradient(x);
  }

  @Override
  public final Traits traits() {
    return traits;
  }
}
