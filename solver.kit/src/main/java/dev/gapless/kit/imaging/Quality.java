package dev.gapless.kit.imaging;

import dev.gapless.api.data.Image;

/** How near images are to a clean one. Complex images are compared by their magnitudes. */
final class Quality {
  private static final int WINDOW = 7;

  private final Image clean;
  private final double range;

  Quality(Image reference) {
    clean = Pictures.magnitude(reference);
    range = clean.depth().white() > 1 ? 1 : Pictures.white(clean);
  }

  /** The peak signal-to-noise ratio in decibels. */
  double psnr(Image image) {
    double[] samples = Pictures.magnitude(image).samples();
    double square = 0;
    for (int i = 0; i < samples.length; i++) {
      square += (samples[i] - clean.samples()[i]) * (samples[i] - clean.samples()[i]);
    }
    return 10 * Math.log10(range * range * samples.length / square);
  }

  /**
   * The structural similarity of Wang et al. (2004), as the mean over all 7 × 7 windows and
   * channels.
   */
  double ssim(Image image) {
    double[] samples = Pictures.magnitude(image).samples();
    int high = Math.min(WINDOW, clean.rows());
    int wide = Math.min(WINDOW, clean.width());
    double total = 0;
    long count = 0;
    for (int line = 0; line < clean.slices() * clean.rows(); line++) {
      for (int c = 0; c < clean.channels() && line % clean.rows() + high <= clean.rows(); c++) {
        total += alongRow(samples, clean.index(line * clean.width(), c), high, wide);
        count += clean.width() - wide + 1;
      }
    }
    return total / (double) count;
  }

  private double alongRow(double[] samples, int at, int high, int wide) {
    int width = clean.width();
    int stride = clean.channels() * width;
    double[][] columns = new double[4][width];
    for (int y = 0; y < high; y++) {
      for (int x = 0; x < width; x++) {
        double a = samples[at + y * stride + x];
        double b = clean.samples()[at + y * stride + x];
        columns[0][x] += a;
        columns[1][x] += b;
        columns[2][x] += a * a + b * b;
        columns[3][x] += a * b;
      }
    }
    double n = high * wide;
    double unbiased = n / Math.max(1, n - 1);
    double c1 = 1e-4 * range * range;
    double c2 = 9e-4 * range * range;
    double total = 0;
    for (int x = 0; x + wide <= width; x++) {
      double a = sum(columns[0], x, wide) / n;
      double b = sum(columns[1], x, wide) / n;
      double variances = unbiased * (sum(columns[2], x, wide) / n - a * a - b * b);
      double covariance = unbiased * (sum(columns[3], x, wide) / n - a * b);
      total += (2 * a * b + c1) * (2 * covariance + c2) / ((a * a + b * b + c1) * (variances + c2));
    }
    return total;
  }

  private static double sum(double[] values, int from, int length) {
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += values[i];
    }
    return sum;
  }
}
