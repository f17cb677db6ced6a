package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Image;
import java.util.Arrays;
import java.util.Random;

/** Seeded ways to spoil a clean image. The same seed gives the same data on every machine. */
public final class Simulation {
  /** The option for salt and pepper. */
  public static final Parameter IMPULSES =
      Parameter.number("impulses", "with --simulate, the share of samples that turn black or white")
          .between(0, 1)
          .optional();

  /**
   * Above this mean, a count is drawn from a normal distribution with the same first three moments.
   */
  private static final double MANY = 200;

  private final Random random;

  Simulation(long seed) {
    random = new Random(seed);
  }

  /** Whether something of this probability happens. */
  public boolean happens(double probability) {
    return random.nextDouble() < probability;
  }

  /** A copy with white Gaussian noise. */
  public double[] noisy(double[] clean, double deviation) {
    return Arrays.stream(clean).map(v -> v + deviation * random.nextGaussian()).toArray();
  }

  /**
   * An image with the noise that {@link Noise#LEVEL} and {@link #IMPULSES} ask for, clipped as its
   * depth would clip it.
   *
   * @param usual the deviation if neither is given
   */
  public Image noisy(Image clean, Arguments arguments, double usual) {
    double impulses = arguments.has("impulses") ? arguments.number("impulses") : 0;
    double deviation =
        arguments.has("noise") ? arguments.number("noise") : impulses > 0 ? 0 : usual;
    double[] samples = noisy(clean.samples(), deviation);
    boolean clipped = clean.depth() == Image.Depth.UINT8 || clean.depth() == Image.Depth.UINT16;
    for (int i = 0; i < samples.length; i++) {
      if (impulses > 0 && happens(impulses)) {
        samples[i] = random.nextBoolean() ? 1 : 0;
      } else if (clipped) {
        samples[i] = Math.min(Math.max(samples[i], 0), 1);
      }
    }
    return clean.withSamples(samples);
  }

  /** A Poisson count with this mean. */
  public double count(double mean) {
    if (mean > MANY) {
      double z = random.nextGaussian();
      return Math.rint(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
    }
    double left = random.nextDouble();
    int count = 0;
    for (double chance = StrictMath.exp(-mean);
        left > chance && chance > 0;
        chance *= mean / ++count) {
      left -= chance;
    }
    return count;
  }
}
