package dev.gapless.api.function;

import java.util.Arrays;

/** {@code f(x) = 0}. */
final class Zero extends Elementwise {
  /** The only one. */
  static final ConvexFunction FUNCTION = new Zero();

  private Zero() {
    super(Traits.NORM.smooth(0));
  }

  @Override
  protected double valueAt(int i, double x) {
    return 0;
  }

  @Override
  public double value(double[] x, int from, int to) {
    return 0;
  }

  @Override
  protected double proxAt(int i, double step, double x) {
    return x;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {}

  @Override
  protected double conjugateAt(int i, double y) {
    return 0;
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    Arrays.fill(y, from, to, 0);
  }

  @Override
  protected double gradientAt(int i, double x) {
    return 0;
  }

  @Override
  public double minSlope(int i) {
    return 0;
  }

  @Override
  public double maxSlope(int i) {
    return 0;
  }
}
