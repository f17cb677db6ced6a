package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Image;
import dev.gapless.kit.array.Lattice;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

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

  private static final int MOST_SAMPLES = 60_000;

  /** Second differences along both axes (Immerkær, 1996), and third ones along four directions. */
  private static final List<List<Tap>> FILTERS =
      List.of(
          IntStream.range(0, 9)
              .mapToObj(k -> new Tap(k / 3, k % 3, k == 4 ? 4 : k % 2 == 0 ? 1 : -2))
              .toList(),
          third(0, 1),
          third(1, 0),
          third(1, 1),
          third(1, -1));

  /** The deviation of a normal variable, over the median of its size. */
  private static final double PER_MEDIAN = 1.4826;

  /** The root mean square of a standard normal variable where its size is under 3. */
  private static final double TRIMMED = 0.98658;

  private record Tap(int row, int column, double weight) {}

  private static List<Tap> third(int down, int right) {
    int[] weights = {1, -3, 3, -1};
    return IntStream.range(0, 4)
        .mapToObj(k -> new Tap(k * down, right < 0 ? 3 - k : k * right, weights[k]))
        .toList();
  }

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
   * The least spread that any of a few high-pass filters leaves. Each passes white noise at its own
   * level, and the picture only adds to that: least so along a motion blur or a texture's grain.
   */
  private static double estimate(Image image) {
    return FILTERS.stream()
        .mapToDouble(filter -> spread(image, filter))
        .filter(spread -> !Double.isNaN(spread))
        .min()
        .orElse(0);
  }

  /**
   * The deviation of a filter's output, with what edges add set aside by the median; NaN if it does
   * not fit.
   */
  private static double spread(Image image, List<Tap> filter) {
    Lattice lattice = Lattice.of(image.shape(), true);
    int high = filter.stream().mapToInt(Tap::row).max().orElseThrow();
    int wide = filter.stream().mapToInt(Tap::column).max().orElseThrow();
    double gain = Math.sqrt(filter.stream().mapToDouble(tap -> tap.weight * tap.weight).sum());
    double[] samples = image.samples();
    int step = samples.length / MOST_SAMPLES | 1;
    while (step > 1
        && BigInteger.valueOf(step).gcd(BigInteger.valueOf(lattice.stride(1))).intValue() > 1) {
      step += 2;
    }
    double[] sizes = new double[(samples.length - 1) / step + 1];
    int count = 0;
    for (int k = 0; k < sizes.length; k++) {
      int at = k * step;
      if (lattice.position(at, 1) + high < image.rows()
          && lattice.position(at, 2) + wide < image.width()) {
        double sum = 0;
        for (Tap tap : filter) {
          sum += tap.weight * samples[at + tap.row * lattice.stride(1) + tap.column];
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
                .orElse(Double.NaN))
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
