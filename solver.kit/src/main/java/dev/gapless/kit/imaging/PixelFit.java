package dev.gapless.kit.imaging;

import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.Traits;
import org.jspecify.annotations.Nullable;

/**
 * {@code κ Σ ψ(u_i − c_i)} over the known samples, with {@code ψ} half the square or the size, and
 * with all samples within limits. An infinite κ fixes the known samples.
 */
final class PixelFit extends Elementwise {
  private final boolean squared;
  private final boolean exact;
  private final double kappa;
  private final double[] data;
  private final boolean @Nullable [] known;
  private final Limits limits;

  PixelFit(
      boolean squared, double kappa, double[] data, boolean @Nullable [] known, Limits limits) {
    super(traits(squared && known == null, kappa, limits));
    this.exact = Double.isInfinite(kappa);
    this.squared = squared && !exact;
    this.kappa = kappa;
    this.data = data;
    this.known = known;
    this.limits = limits;
  }

  private static Traits traits(boolean strong, double kappa, Limits limits) {
    return Double.isInfinite(kappa)
        ? Traits.SET
        : (limits.isOpen() ? Traits.FINITE : Traits.NONE).stronglyConvex(strong ? kappa : 0);
  }

  private boolean counts(int i) {
    return known == null || known[i];
  }

  @Override
  protected double valueAt(int i, double x) {
    double miss = x - data[i];
    return exact || !counts(i) ? 0 : kappa * (squared ? miss * miss / 2 : Math.abs(miss));
  }

  @Override
  protected double proxAt(int i, double step, double x) {
    if (!counts(i) || exact) {
      return counts(i) ? data[i] : limits.clip(x);
    }
    double miss = x - data[i];
    double pull = step * kappa;
    return limits.clip(data[i] + (squared ? miss / (1 + pull) : miss - clip(miss, -pull, pull)));
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] = proxAt(i, step, x[i]);
    }
  }

  @Override
  protected double conjugateAt(int i, double y) {
    double slope = counts(i) ? kappa : 0;
    double best = Math.abs(y) <= slope ? data[i] : Math.copySign(Double.POSITIVE_INFINITY, y);
    if (squared && counts(i)) {
      best = data[i] + y / kappa;
    }
    best = clip(best, lower(i), upper(i));
    return y * best - valueAt(i, best);
  }

  @Override
  public double lower(int i) {
    return exact && counts(i) ? data[i] : limits.lower();
  }

  @Override
  public double upper(int i) {
    return exact && counts(i) ? data[i] : limits.upper();
  }

  @Override
  public double minSlope(int i) {
    return -steepest(i, limits.lower());
  }

  @Override
  public double maxSlope(int i) {
    return steepest(i, limits.upper());
  }

  private double steepest(int i, double end) {
    if (Double.isFinite(end) || (squared && counts(i))) {
      return Double.POSITIVE_INFINITY;
    }
    return counts(i) ? kappa : 0;
  }
}
