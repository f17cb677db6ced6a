package dev.gapless.api.function;

import dev.gapless.api.compute.Kernels;

/**
 * {@code f(x) + μ‖x‖²/2}. Its conjugate is the envelope of {@code f*}, and needs only the prox of
 * {@code f}.
 */
final class Regularized implements ConvexFunction {
  private final ConvexFunction inner;
  private final double modulus;
  private final Traits traits;
  private final Scratch scratch = new Scratch();

  Regularized(ConvexFunction inner, double modulus) {
    this.inner = inner;
    this.modulus = modulus;
    Traits own = inner.traits();
    traits =
        own.notSet()
            .notHomogeneous()
            .notLipschitz()
            .smooth(own.smoothness() + modulus)
            .stronglyConvex(own.strongConvexity() + modulus);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    return inner.value(x, from, to) + modulus / 2 * Kernels.SCALAR.dot(x, from, x, from, to - from);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] /= 1 + step * modulus;
    }
    inner.prox(step / (1 + step * modulus), x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double[] kept = scratch.copyOf(y, from, to);
    for (int i = from; i < to; i++) {
      y[i] /= modulus;
    }
    inner.prox(1 / modulus, y, from, to);
    double value = inner.traits().isSet() ? 0 : -inner.value(y, from, to);
    for (int i = from; i < to; i++) {
      value += y[i] * (kept[i - from] - modulus / 2 * y[i]);
      y[i] = kept[i - from];
    }
    return value;
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    double[] kept = scratch.copyOf(y, from, to);
    inner.proxConjugate(step + modulus, y, from, to);
    for (int i = from; i < to; i++) {
      y[i] += modulus / (step + modulus) * (kept[i - from] - y[i]);
    }
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    double[] kept = scratch.copyOf(x, from, to);
    inner.gradient(x, from, to);
    for (int i = from; i < to; i++) {
      x[i] += modulus * kept[i - from];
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
  public double support(double[] y, int from, int to) {
    return inner.support(y, from, to);
  }
}
