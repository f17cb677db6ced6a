package dev.gapless.api.function;

import java.util.stream.IntStream;

/**
 * {@code f*}, whose own conjugate is {@code f}. Domains and slopes change places, as do smoothness
 * and strong convexity.
 */
final class Conjugate implements ConvexFunction {
  private final ConvexFunction inner;
  private final Traits traits;

  Conjugate(ConvexFunction inner, int size) {
    this.inner = inner;
    Traits own = inner.traits();
    Traits dual = (own.isHomogeneous() ? Traits.SET : Traits.NONE).separable(own.group());
    if (own.isSet()) {
      dual = dual.homogeneous();
    }
    if (own.isElementwise()
        && IntStream.range(0, size)
            .allMatch(i -> Double.isFinite(inner.upper(i) - inner.lower(i)))) {
      dual = dual.lipschitz();
    }
    traits =
        dual.smooth(1 / own.strongConvexity())
            .stronglyConvex(own.smoothness() > 0 ? 1 / own.smoothness() : 0);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    return inner.conjugate(x, from, to);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    inner.proxConjugate(step, x, from, to);
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    inner.proxConjugate(step, weights, x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    return inner.value(y, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    inner.prox(step, y, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    inner.prox(step, weights, y, from, to);
  }

  /** The maximiser of {@code ⟨x, u⟩ − f(u)}: a prox whose own quadratic term is below rounding. */
  @Override
  public void gradient(double[] x, int from, int to) {
    if (!traits.isSmooth()) {
      throw new UnsupportedOperationException("the conjugate has no gradient");
    }
    double step = 1e20 * traits.smoothness();
    for (int i = from; i < to; i++) {
      x[i] *= step;
    }
    inner.prox(step, x, from, to);
  }

  @Override
  public double lower(int i) {
    return traits.isElementwise() ? inner.minSlope(i) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int i) {
    return traits.isElementwise() ? inner.maxSlope(i) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double minSlope(int i) {
    return traits.isElementwise() ? inner.lower(i) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double maxSlope(int i) {
    return traits.isElementwise() ? inner.upper(i) : Double.POSITIVE_INFINITY;
  }
}
