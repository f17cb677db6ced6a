package dev.gapless.api.function;

import dev.gapless.api.compute.Kernels;
import java.util.Arrays;

/**
 * {@code f(x) + ⟨c, x⟩ + a}, whose conjugate is {@code f*(y − c) − a}. The first entry carries
 * {@code a}.
 */
final class Tilted implements ConvexFunction {
  private final ConvexFunction inner;
  private final double[] cost;
  private final double constant;
  private final Traits traits;

  Tilted(ConvexFunction inner, double[] cost, double constant) {
    this.constant = constant;
    this.inner = inner;
    this.cost = cost;
    traits = (constant == 0 ? inner.traits() : inner.traits().notHomogeneous()).notSet();
  }

  private void add(double factor, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] += factor * cost[i];
    }
  }

  private double dot(double[] x, int from, int to) {
    return Kernels.SCALAR.dot(cost, from, x, from, to - from);
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    return inner.value(x, from, to) + dot(x, from, to) + (from == 0 ? constant : 0);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    add(-step, x, from, to);
    inner.prox(step, x, from, to);
  }

  @Override
  public void prox(double step, double[] weights, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] -= step * weights[i] * cost[i];
    }
    inner.prox(step, weights, x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double[] kept = Arrays.copyOfRange(y, from, to);
    add(-1, y, from, to);
    double value = Rounding.conjugate(inner, y, from, to, i -> cost[i]);
    System.arraycopy(kept, 0, y, from, kept.length);
    return value - (from == 0 ? constant : 0);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    add(-1, y, from, to);
    inner.proxConjugate(step, y, from, to);
    add(1, y, from, to);
  }

  @Override
  public void proxConjugate(double step, double[] weights, double[] y, int from, int to) {
    add(-1, y, from, to);
    inner.proxConjugate(step, weights, y, from, to);
    add(1, y, from, to);
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    inner.gradient(x, from, to);
    add(1, x, from, to);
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
    return inner.minSlope(i) + cost[i];
  }

  @Override
  public double maxSlope(int i) {
    return inner.maxSlope(i) + cost[i];
  }

  @Override
  public double support(double[] y, int from, int to) {
    return inner.support(y, from, to);
  }

  @Override
  public double recession(double[] d, int from, int to) {
    double slope = inner.recession(d, from, to);
    return slope + dot(d, from, to);
  }
}
