package dev.gapless.problems.poisson;

import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.Traits;
import org.jspecify.annotations.NullMarked;

/**
 * {@code κ Σ m − c + c log(c/m)} with {@code m = u + background}, for {@code 0 ≤ u ≤ most}. With
 * both limits its conjugate is finite everywhere, so any multipliers prove a bound.
 */
@NullMarked
final class CountFit extends Elementwise {
  private final double kappa;
  private final double[] counts;
  private final double background;
  private final double most;

  CountFit(double kappa, double[] counts, double background, double most) {
    super(Traits.NONE);
    this.kappa = kappa;
    this.counts = counts;
    this.background = background;
    this.most = most;
  }

  @Override
  protected double valueAt(int i, double u) {
    double mean = u + background;
    return kappa
        * (counts[i] == 0 ? mean : mean - counts[i] + counts[i] * Math.log(counts[i] / mean));
  }

  @Override
  protected double proxAt(int i, double step, double u) {
    double pull = step * kappa;
    double centre = u + background - pull;
    double root = Math.sqrt(centre * centre + 4 * pull * counts[i]);
    double mean = centre >= 0 ? (centre + root) / 2 : 2 * pull * counts[i] / (root - centre);
    return clip(mean - background, 0, most);
  }

  @Override
  protected double conjugateAt(int i, double y) {
    double best = y >= kappa ? most : clip(kappa * counts[i] / (kappa - y) - background, 0, most);
    return y * best - valueAt(i, best);
  }

  @Override
  public double lower(int i) {
    return 0;
  }

  @Override
  public double upper(int i) {
    return most;
  }
}
