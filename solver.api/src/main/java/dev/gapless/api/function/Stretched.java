package dev.gapless.api.function;

import java.util.Arrays;

/** {@code Σ f_i(s_i x_i)}, whose conjugate is {@code Σ f_i*(y_i/s_i)}. */
final class Stretched implements ConvexFunction {
  private final ConvexFunction inner;
  private final double[] factors;
  private final double[] inverses;
  private final Traits traits;

  /** Signs alone change no step, so whole ranges go to the inner function. */
  private final boolean signs;

  Stretched(ConvexFunction inner, double[] factors) {
    this.inner = inner;
    this.factors = factors;
    double least = Arrays.stream(factors).map(s -> s * s).min().orElse(1);
    double most = Arrays.stream(factors).map(s -> s * s).max().orElse(1);
    signs = least == 1 && most == 1;
    inverses = signs ? factors : Arrays.stream(factors).map(s -> 1 / s).toArray();
    Traits own = inner.traits();
    traits =
        own.stronglyConvex(least * own.strongConvexity())
            .smooth(own.isSmooth() ? most * own.smoothness() : Double.POSITIVE_INFINITY);
  }

  private static void multiply(double[] x, double[] by, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] *= by[i];
    }
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    double[] kept = Arrays.copyOfRange(x, from, to);
    multiply(x, factors, from, to);
    double value = inner.value(x, from, to);
    System.arraycopy(kept, 0, x, from, kept.length);
    return value;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    multiply(x, factors, from, to);
    if (signs) {
      inner.prox(step, x, from, to);
    } else {
      for (int i = from; i < to; i++) {
        inner.prox(step * factors[i] * factors[i], x, i, i + 1);
      }
    }
    multiply(x, inverses, from, to);
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    multiply(x, factors, from, to);
    if (signs) {
      inner.prox(step, weights, x, from, to);
    } else {
      for (int i = from; i < to; i++) {
        inner.prox(step * weights[i] * factors[i] * factors[i], x, i, i + 1);
      }
    }
    multiply(x, inverses, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double[] kept = Arrays.copyOfRange(y, from, to);
    multiply(y, inverses, from, to);
    double value = inner.conjugate(y, from, to);
    System.arraycopy(kept, 0, y, from, kept.length);
    return value;
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    multiply(y, inverses, from, to);
    if (signs) {
      inner.proxConjugate(step, y, from, to);
    } else {
      for (int i = from; i < to; i++) {
        inner.proxConjugate(step * inverses[i] * inverses[i], y, i, i + 1);
      }
    }
    multiply(y, factors, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    multiply(y, inverses, from, to);
    if (signs) {
      inner.proxConjugate(step, weights, y, from, to);
    } else {
      for (int i = from; i < to; i++) {
        inner.proxConjugate(step * weights[i] * inverses[i] * inverses[i], y, i, i + 1);
      }
    }
    multiply(y, factors, from, to);
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    multiply(x, factors, from, to);
    inner.gradient(x, from, to);
    multiply(x, factors, from, to);
  }

  @Override
  public double lower(int i) {
    return inverses[i] * (factors[i] > 0 ? inner.lower(i) : inner.upper(i)) + 0.0;
  }

  @Override
  public double upper(int i) {
    return inverses[i] * (factors[i] > 0 ? inner.upper(i) : inner.lower(i)) + 0.0;
  }

  @Override
  public double minSlope(int i) {
    return factors[i] * (factors[i] > 0 ? inner.minSlope(i) : inner.maxSlope(i)) + 0.0;
  }

  @Override
  public double maxSlope(int i) {
    return factors[i] * (factors[i] > 0 ? inner.maxSlope(i) : inner.minSlope(i)) + 0.0;
  }
}
