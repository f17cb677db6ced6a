package dev.gapless.kit.prox;

/**
 * Wright's function {@code ω(z) = W(e^z)}, which solves {@code ω + log ω = z} and never overflows.
 */
public final class WrightOmega {
  private WrightOmega() {}

  /** {@code ω(z)}, by the fourth-order iteration of Fritsch, Shafer and Crowley (1973). */
  public static double of(double z) {
    if (z < -37) {
      return Math.exp(z);
    }
    if (z > 1e18) {
      return z;
    }
    double w = z > 2 ? z - Math.log(z) : Math.log1p(Math.exp(z));
    for (int iteration = 0; iteration < 4; iteration++) {
      double residual = z - w - Math.log(w);
      double q = 2 * (1 + w) * (1 + w + 2 * residual / 3);
      double change = residual / (1 + w) * (q - residual) / (q - 2 * residual);
      w += w * change;
      if (Math.abs(change) < 1e-4) {
        break;
      }
    }
    return w;
  }
}
