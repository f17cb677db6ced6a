package dev.gapless.api.function;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A sum of functions of single entries. Write {@link #valueAt} and {@link #proxAt}; add {@link
 * #conjugateAt} and the slopes to get proven bounds. Calls come from several threads at once.
 */
@ConsumerType
public abstract class Elementwise implements ConvexFunction {
  private final Traits traits;

  /** A function with these traits, beside being elementwise. */
  protected Elementwise(Traits traits) {
    this.traits = traits.separable(1);
  }

  /** The term of entry {@code i} at {@code x}. It is asked only between the ends of the domain. */
  protected abstract double valueAt(int i, double x);

  /** {@code argmin f_i(u) + (u − x)²/(2 step)}. */
  protected abstract double proxAt(int i, double step, double x);

  /** The conjugate of term {@code i}, or NaN. It is asked only between the two slopes. */
  protected double conjugateAt(int i, double y) {
    return Double.NaN;
  }

  /** The prox of the conjugate of term {@code i}; by default from Moreau's identity. */
  protected double proxConjugateAt(int i, double step, double y) {
    double scaled = y / step;
    return clip(step * (scaled - proxAt(i, 1 / step, scaled)), minSlope(i), maxSlope(i));
  }

  /** The derivative of term {@code i}. A function that claims to be smooth has this. */
  protected double gradientAt(int i, double x) {
    throw new UnsupportedOperationException(getClass().getName() + " has no gradient");
  }

  /** The point of {@code [lower, upper]} nearest to {@code x}. */
  protected static double clip(double x, double lower, double upper) {
    return Math.min(Math.max(x, lower), upper);
  }

  @Override
  public final Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double inside = clip(x[i], lower(i), upper(i));
      if (Math.abs(x[i] - inside) > SLACK * Math.abs(inside)) {
        return Double.POSITIVE_INFINITY;
      }
      sum += valueAt(i, inside);
    }
    return sum;
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double inside = clip(y[i], minSlope(i), maxSlope(i));
      if (Math.abs(y[i] - inside) > SLACK * Math.abs(inside)) {
        return Double.POSITIVE_INFINITY;
      }
      sum += conjugateAt(i, inside);
    }
    return sum;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = proxAt(i, step, x[i]);
    }
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = proxAt(i, step * weights[i], x[i]);
    }
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = proxConjugateAt(i, step, y[i]);
    }
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = proxConjugateAt(i, step * weights[i], y[i]);
    }
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = gradientAt(i, x[i]);
    }
  }
}
