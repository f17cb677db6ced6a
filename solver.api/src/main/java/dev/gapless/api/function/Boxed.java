package dev.gapless.api.function;

import dev.gapless.api.InputException;

/**
 * An elementwise function on a box. In one dimension, the prox on an interval is the clipped prox.
 */
final class Boxed implements ConvexFunction {
  private final ConvexFunction inner;
  private final double[] lower;
  private final double[] upper;
  private final Traits traits;

  Boxed(ConvexFunction inner, double[] lower, double[] upper) {
    this.inner = inner;
    this.lower = new double[lower.length];
    this.upper = new double[lower.length];
    boolean cone = true;
    for (int i = 0; i < lower.length; i++) {
      this.lower[i] = Math.max(lower[i], inner.lower(i));
      this.upper[i] = Math.min(upper[i], inner.upper(i));
      if (!(this.upper[i] - this.lower[i] >= 0)) {
        throw new InputException(
            "at entry "
                + (i + 1)
                + ", no number of the function's domain lies from "
                + lower[i]
                + " to "
                + upper[i]);
      }
      cone &= isConic(this.lower[i]) && isConic(this.upper[i]);
    }
    Traits own = inner.traits().notFinite();
    traits = cone ? own : own.notHomogeneous();
  }

  private static boolean isConic(double end) {
    return end == 0 || Double.isInfinite(end);
  }

  private void clip(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = Elementwise.clip(x[i], lower[i], upper[i]);
    }
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      double inside = Elementwise.clip(x[i], lower[i], upper[i]);
      if (Math.abs(x[i] - inside) > SLACK * Math.abs(inside)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return inner.value(x, from, to);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    inner.prox(step, x, from, to);
    clip(x, from, to);
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    inner.prox(step, weights, x, from, to);
    clip(x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double slope = y[i];
      if (upper[i] < inner.upper(i) && beyond(i, upper[i], slope, y) >= 0) {
        y[i] = upper[i];
        sum += slope * upper[i] - inner.value(y, i, i + 1);
      } else if (lower[i] > inner.lower(i) && beyond(i, lower[i], slope, y) <= 0) {
        y[i] = lower[i];
        sum += slope * lower[i] - inner.value(y, i, i + 1);
      } else {
        y[i] = slope;
        sum += inner.conjugate(y, i, i + 1);
      }
      y[i] = slope;
    }
    return sum;
  }

  /** A number whose sign tells on which side of an end {@code slope x − f(x)} is greatest. */
  private double beyond(int i, double end, double slope, double[] scratch) {
    double step = (end == 0 ? 1 : Math.abs(end)) / Math.max(Math.abs(slope), 1e-30);
    scratch[i] = end + step * slope;
    inner.prox(step, scratch, i, i + 1);
    return scratch[i] - end;
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      proxConjugateAt(i, step, y);
    }
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      proxConjugateAt(i, step * weights[i], y);
    }
  }

  /** Moreau's identity where an end holds, and elsewhere the inner function's own, exact form. */
  private void proxConjugateAt(int i, double step, double[] y) {
    double given = y[i];
    inner.proxConjugate(step, y, i, i + 1);
    y[i] = Elementwise.clip(y[i], given - step * upper[i], given - step * lower[i]);
  }

  @Override
  public double lower(int i) {
    return lower[i];
  }

  @Override
  public double upper(int i) {
    return upper[i];
  }

  @Override
  public double minSlope(int i) {
    return Double.isFinite(lower[i]) ? Double.NEGATIVE_INFINITY : inner.minSlope(i);
  }

  @Override
  public double maxSlope(int i) {
    return Double.isFinite(upper[i]) ? Double.POSITIVE_INFINITY : inner.maxSlope(i);
  }
}
