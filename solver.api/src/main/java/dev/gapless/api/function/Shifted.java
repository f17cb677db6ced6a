package dev.gapless.api.function;

import dev.gapless.api.compute.Kernels;
import java.util.Arrays;

/** {@code f(x − b)}, whose conjugate is {@code f*(y) + ⟨b, y⟩}. */
final class Shifted implements ConvexFunction {
  private final ConvexFunction inner;
  private final double[] shift;
  private final Traits traits;

  Shifted(ConvexFunction inner, double[] shift) {
    this.inner = inner;
    this.shift = shift;
    traits = inner.traits().notHomogeneous();
  }

  private void add(double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] += factor * shift[i];
    }
  }

  private double dot(double[] y, int from, int to) {
    return Kernels.SCALAR.dot(shift, from, y, from, to - from);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    double[] kept = Arrays.copyOfRange(x, from, to);
    add(-1, x, from, to);
    double value = Rounding.value(inner, x, from, to, i -> shift[i]);
    System.arraycopy(kept, 0, x, from, kept.length);
    return value;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    add(-1, x, from, to);
    inner.prox(step, x, from, to);
    add(1, x, from, to);
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    add(-1, x, from, to);
    inner.prox(step, weights, x, from, to);
    add(1, x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    return inner.conjugate(y, from, to) + dot(y, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    add(-step, y, from, to);
    inner.proxConjugate(step, y, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] -= step * weights[i] * shift[i];
    }
    inner.proxConjugate(step, weights, y, from, to);
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    add(-1, x, from, to);
    inner.gradient(x, from, to);
  }

  @Override
  public double lower(int i) {
    return inner.lower(i) + shift[i];
  }

  @Override
  public double upper(int i) {
    return inner.upper(i) + shift[i];
  }

  @Override
  public double minSlope(int i) {
    return inner.minSlope(i);
  }

  @Override
  public double maxSlope(int i) {
    return inner.maxSlope(i);
  }

  @Override
  public double support(double[] y, int from, int to) {
    double value = inner.support(y, from, to);
    return value + dot(y, from, to);
  }

  @Override
  public double recession(double[] d, int from, int to) {
    return inner.recession(d, from, to);
  }
}
