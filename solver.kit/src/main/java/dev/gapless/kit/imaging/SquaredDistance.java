package dev.gapless.kit.imaging;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;

/**
 * {@code (κ/2)‖u − c‖₂²}, in single loops that copy nothing: it is all of a denoising step's prox.
 */
final class SquaredDistance implements ConvexFunction {
  private final double kappa;
  private final double[] data;

  SquaredDistance(double kappa, double[] data) {
    this.kappa = kappa;
    this.data = data;
  }

  @Override
  public Traits traits() {
    return Traits.FINITE.separable(1).stronglyConvex(kappa).smooth(kappa);
  }

  @Override
  public double value(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (x[i] - data[i]) * (x[i] - data[i]);
    }
    return kappa / 2 * sum;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    double keep = 1 / (1 + step * kappa);
    for (int i = from; i < to; i++) {
      x[i] = data[i] + keep * (x[i] - data[i]);
    }
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    double half = 0.5 / kappa;
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += y[i] * (data[i] + half * y[i]);
    }
    return sum;
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    double keep = kappa / (kappa + step);
    for (int i = from; i < to; i++) {
      y[i] = keep * (y[i] - step * data[i]);
    }
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = kappa * (x[i] - data[i]);
    }
  }
}
