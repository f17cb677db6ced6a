package dev.gapless.api.function;

import java.util.Arrays;

/** {@code Σ w_i f_i(x_i)}. A weight of 0 leaves the indicator of that entry's domain. */
final class Weighted implements ConvexFunction {
  private final ConvexFunction inner;
  private final ConvexFunction domain;
  private final double[] factors;
  private final Traits traits;

  Weighted(ConvexFunction inner, double[] factors) {
    this.inner = inner;
    this.factors = factors;
    domain = Calculus.domain(inner);
    Traits own = inner.traits();
    double most = Arrays.stream(factors).max().orElse(1);
    traits =
        own.stronglyConvex(own.strongConvexity() * Arrays.stream(factors).min().orElse(1))
            .smooth(own.isSmooth() ? most * own.smoothness() : Double.POSITIVE_INFINITY);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += factors[i] == 0 ? domain.value(x, i, i + 1) : factors[i] * inner.value(x, i, i + 1);
    }
    return sum;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      proxAt(i, step, x);
    }
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      proxAt(i, step * weights[i], x);
    }
  }

  private void proxAt(int i, double step, double[] x) {
    if (factors[i] == 0) {
      domain.prox(step, x, i, i + 1);
    } else {
      inner.prox(step * factors[i], x, i, i + 1);
    }
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double kept = y[i];
      if (factors[i] == 0) {
        sum += domain.conjugate(y, i, i + 1);
      } else {
        y[i] /= factors[i];
        sum += factors[i] * inner.conjugate(y, i, i + 1);
        y[i] = kept;
      }
    }
    return sum;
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

  private void proxConjugateAt(int i, double step, double[] y) {
    if (factors[i] == 0) {
      domain.proxConjugate(step, y, i, i + 1);
    } else {
      y[i] /= factors[i];
      inner.proxConjugate(step / factors[i], y, i, i + 1);
      y[i] *= factors[i];
    }
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    inner.gradient(x, from, to);
    for (int i = from; i < to; i++) {
      x[i] = factors[i] == 0 ? 0 : factors[i] * x[i];
    }
  }

  @Override
  public double lower(int i) {
    return inner.lower(i);
  }

  @Override
  public double upper(int i) {
    return inner.upper(i);
  }

  @Override
  public double minSlope(int i) {
    return factors[i] == 0 ? domain.minSlope(i) : factors[i] * inner.minSlope(i);
  }

  @Override
  public double maxSlope(int i) {
    return factors[i] == 0 ? domain.maxSlope(i) : factors[i] * inner.maxSlope(i);
  }
}
