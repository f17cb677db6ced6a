package dev.gapless.api.function;

import java.util.Arrays;

/** {@code a f(x)} for {@code a > 0}, whose conjugate is {@code a f*(y/a)}. */
final class Scaled implements ConvexFunction {
  private final ConvexFunction inner;
  private final double factor;
  private final Traits traits;

  Scaled(ConvexFunction inner, double factor) {
    this.inner = inner;
    this.factor = factor;
    Traits own = inner.traits();
    traits = own.stronglyConvex(factor * own.strongConvexity()).smooth(factor * own.smoothness());
  }

  private static void multiply(double[] x, double by, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] *= by;
    }
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    return factor * inner.value(x, from, to);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    inner.prox(factor * step, x, from, to);
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    inner.prox(factor * step, weights, x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    // The range belongs to this call alone, so it is borrowed and put back bit for bit.
    double[] kept = Arrays.copyOfRange(y, from, to);
    multiply(y, 1 / factor, from, to);
    double value = inner.conjugate(y, from, to);
    System.arraycopy(kept, 0, y, from, kept.length);
    return factor * value;
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    multiply(y, 1 / factor, from, to);
    inner.proxConjugate(step / factor, y, from, to);
    multiply(y, factor, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    multiply(y, 1 / factor, from, to);
    inner.proxConjugate(step / factor, weights, y, from, to);
    multiply(y, factor, from, to);
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    inner.gradient(x, from, to);
    multiply(x, factor, from, to);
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
    return factor * inner.minSlope(i);
  }

  @Override
  public double maxSlope(int i) {
    return factor * inner.maxSlope(i);
  }

  @Override
  public double support(double[] y, int from, int to) {
    return inner.support(y, from, to);
  }

  @Override
  public double recession(double[] d, int from, int to) {
    return factor * inner.recession(d, from, to);
  }
}
