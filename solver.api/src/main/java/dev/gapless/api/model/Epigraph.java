package dev.gapless.api.model;

import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;

/**
 * The set {@code f(z) ≤ t} of {@code (t, z)}, with one {@code t} for the whole of {@code z} or one
 * for each entry. It needs only the prox: the projection is {@code (t + λ, prox[λ f](z))} for the
 * {@code λ ≥ 0} that puts it on the boundary (Beck, First-Order Methods in Optimization, Theorem
 * 6.36).
 */
final class Epigraph extends VectorFunction {
  private static final int MAX_STEPS = 200;
  private static final double EPSILON = Math.ulp(1.0);

  private final ConvexFunction function;
  private final int limits;
  private final int width;
  private final double[] work;

  Epigraph(ConvexFunction function, int size, int limits) {
    super(function.traits().isHomogeneous() ? Traits.CONE : Traits.SET);
    this.function = function;
    this.limits = limits;
    width = size / limits;
    work = new double[size];
  }

  /**
   * Copies a multiple of one group's {@code z} to its place in the work array, and returns that
   * place.
   */
  private int load(double[] x, int group, double factor) {
    int from = group * width;
    for (int i = from; i < from + width; i++) {
      work[i] = factor * x[limits + i];
    }
    return from;
  }

  private void store(double[] x, int group, double factor) {
    for (int i = group * width; i < (group + 1) * width; i++) {
      x[limits + i] = factor * work[i];
    }
  }

  private double size(double[] x, int group) {
    double size = Math.abs(x[group]);
    for (int i = group * width; i < (group + 1) * width; i++) {
      size = Math.max(size, Math.abs(x[limits + i]));
    }
    return size;
  }

  /**
   * {@code f(prox[λ f](z)) − t − λ}, whose slope is at most −1. The prox is left in the work array.
   */
  private double excess(double[] x, int group, double lambda) {
    int from = load(x, group, 1);
    if (lambda > 0) {
      function.prox(lambda, work, from, from + width);
    }
    return function.value(work, from, from + width) - x[group] - lambda;
  }

  /** The root of the excess, from above; 0 for a point inside. */
  private double multiplier(double[] x, int group) {
    double atZero = excess(x, group, 0);
    if (!(atZero > 0)) {
      return 0;
    }
    double size = size(x, group);
    double high = Math.min(atZero, size > 0 ? size : 1);
    double low = 1e-30 * high;
    double atHigh = excess(x, group, high);
    double atLow = Double.NaN;
    for (int k = 0; atHigh > 0 && k < MAX_STEPS; k++) {
      low = high;
      atLow = atHigh;
      high = Math.min(1e3 * high, high * (1 + 4 * EPSILON) + atHigh);
      atHigh = excess(x, group, high);
    }
    if (Double.isNaN(atLow)) {
      low = Math.max(low, high + atHigh);
      atLow = excess(x, group, low);
    }
    return atLow > 0 ? narrow(x, group, low, atLow, high, atHigh) : low;
  }

  /** The Illinois method, with halving of the logarithm while the ends are far apart. */
  private double narrow(
      double[] x, int group, double low, double atLow, double high, double atHigh) {
    double miss = atHigh;
    int side = 0;
    for (int k = 0;
        k < MAX_STEPS && high - low > 4 * EPSILON * high && -miss > 4 * EPSILON * high;
        k++) {
      double next = high - atHigh * (high - low) / (atHigh - atLow);
      if ((high > 1e3 * low && k % 2 == 1) || !(next > low && next < high)) {
        next = high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : (low + high) / 2;
      }
      double value = excess(x, group, next);
      if (Math.abs(value) <= 4 * EPSILON * (Math.abs(x[group]) + next)) {
        return next;
      } else if (value > 0) {
        low = next;
        atLow = value;
        atHigh /= side > 0 ? 2 : 1;
        side = 1;
      } else {
        high = next;
        atHigh = value;
        miss = value;
        atLow /= side < 0 ? 2 : 1;
        side = -1;
      }
    }
    return high;
  }

  @Override
  public double value(double[] x) {
    for (int group = 0; group < limits; group++) {
      if (!(excess(x, group, 0) <= SLACK * size(x, group))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  public void prox(double step, double[] x) {
    for (int group = 0; group < limits; group++) {
      double lambda = multiplier(x, group);
      if (lambda > 0) {
        int from = load(x, group, 1);
        function.prox(lambda, work, from, from + width);
        x[group] = Math.max(x[group] + lambda, function.value(work, from, from + width));
        store(x, group, 1);
      }
    }
  }

  /** Moreau's identity, with the function's own conjugate prox so that no subtraction rounds. */
  @Override
  protected void proxConjugate(double step, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] /= step;
    }
    for (int group = 0; group < limits; group++) {
      double lambda = multiplier(y, group);
      int from = load(y, group, lambda > 0 ? 1 / lambda : 0);
      if (lambda > 0) {
        function.proxConjugate(1 / lambda, work, from, from + width);
      }
      y[group] = -step * lambda;
      store(y, group, step * lambda);
    }
  }

  /** {@code λ f*(y/λ)} at {@code (−λ, y)}. */
  @Override
  public double conjugate(double[] y) {
    double sum = 0;
    for (int group = 0; group < limits; group++) {
      double lambda = -y[group];
      int from = load(y, group, lambda > 0 ? 1 / lambda : 1);
      if (lambda < 0) {
        return Double.POSITIVE_INFINITY;
      } else if (lambda > 0) {
        sum += lambda * function.conjugate(work, from, from + width);
      } else if (size(y, group) > 0) {
        sum += Calculus.domain(function).conjugate(work, from, from + width);
      }
    }
    return sum;
  }

  @Override
  public double support(double[] y, int begin, int end) {
    double sum = 0;
    for (int group = 0; group < limits; group++) {
      double lambda = Math.max(0, -y[group]);
      int from = load(y, group, lambda > 0 ? 1 / lambda : 1);
      double value =
          lambda > 0 ? lambda * function.conjugate(work, from, from + width) : Double.NaN;
      if (value == Double.POSITIVE_INFINITY) {
        function.proxConjugate(1e-30, work, from, from + width);
        value = lambda * function.conjugate(work, from, from + width);
      }
      if (!Double.isFinite(value)) {
        lambda = 0;
        value = function.support(work, load(y, group, 1), from + width);
      }
      y[group] = -lambda;
      store(y, group, lambda > 0 ? lambda : 1);
      sum += value;
    }
    return sum;
  }

  @Override
  public double recession(double[] d, int begin, int end) {
    for (int group = 0; group < limits; group++) {
      int from = load(d, group, 1);
      d[group] = Math.max(d[group], function.recession(work, from, from + width));
      store(d, group, 1);
    }
    return 0;
  }
}
