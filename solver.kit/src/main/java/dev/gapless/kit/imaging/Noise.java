package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Image;
import dev.gapless.kit.array.Lattice;
import java.util.Arrays;
import java.util.Locale;

/**
 * The standard deviation of white Gaussian noise.
 *
 * @param estimated whether it was read off the image
 */
public record Noise(double deviation, boolean estimated) {
  /** The option that gives it. */
  public static final Parameter LEVEL =
      Parameter.number(
              "noise",
              "the standard deviation of the noise (default estimated); --simulate adds it")
          .atLeast(0)
          .optional();

  private static final int MOST_SAMPLES = 200_000;

  /** The deviation of a normal variable, over the median of its size. */
  private static final double PER_MEDIAN = 1.4826;

  /** The root mean square of a standard normal variable where its size is under 3. */
  private static final double TRIMMED = 0.98658;

  /** The level that {@link #LEVEL} gives, and else an estimate; never less than rounding. */
  public static Noise of(Image image, Arguments arguments) {
    double size = Arrays.stream(image.samples()).map(Math::abs).max().orElseThrow();
    double least =
        image.depth().isWhole() ? 1 / (image.depth().white() * Math.sqrt(12)) : 1e-5 * size;
    boolean given = arguments.has("noise");
    double deviation = given ? arguments.number("noise") : estimate(image);
    return new Noise(Math.max(deviation, least > 0 ? least : 1), !given);
  }

  /**
   * The spread of the second differences along both axes, which smooth parts and straight edges
   * hardly touch (Immerkær, 1996). The median sets aside what other edges add.
   */
  private static double estimate(Image image) {
    Lattice lattice = Lattice.of(image.shape(), true);
    double[] down = image.rows() < 3 ? new double[] {1} : new double[] {1, -2, 1};
    double[] along = image.width() < 3 ? new double[] {1} : new double[] {1, -2, 1};
    double gain = Math.sqrt((down.length > 1 ? 6.0 : 1) * (along.length > 1 ? 6 : 1));
    double[] samples = image.samples();
    int step = samples.length / MOST_SAMPLES | 1;
    double[] sizes = new double[gain == 1 ? 0 : samples.length / step + 1];
    int count = 0;
    for (int k = 0; k < sizes.length && (long) k * step < samples.length; k++) {
      int at = k * step;
      if (lattice.position(at, 1) + down.length <= image.rows()
          && lattice.position(at, 2) + along.length <= image.width()) {
        double sum = 0;
        for (int y = 0; y < down.length; y++) {
          for (int x = 0; x < along.length; x++) {
            sum += down[y] * along[x] * samples[at + y * lattice.stride(1) + x];
          }
        }
        sizes[count++] = Math.abs(sum) / gain;
      }
    }
    Arrays.sort(sizes, 0, count);
    double limit = count == 0 ? 0 : 3 * PER_MEDIAN * sizes[count / 2];
    return Math.sqrt(
            Arrays.stream(sizes, 0, count)
                .filter(v -> v <= limit)
                .map(v -> v * v)
                .average()
                .orElse(0))
        / TRIMMED;
  }

  /** Why a κ that meets this level was chosen. */
  public String reason() {
    return String.format(
        Locale.ROOT,
        "by the discrepancy principle for noise of %.3g%s",
        deviation,
        estimated ? " (estimated)" : "");
  }
}
