package dev.gapless.problems.mri;

import dev.gapless.api.Context;
import dev.gapless.api.data.Image;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.imaging.Simulation;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/** Where a file keeps each frequency, and where it takes the image's origin to be. */
@NullMarked
final class KSpace {
  private final Lattice lattice;
  private final String layout;

  KSpace(Image image, String layout) {
    this.lattice = plane(image);
    this.layout = layout;
  }

  private static Lattice plane(Image image) {
    return new Lattice(3, image.slices(), image.rows(), 1, image.width());
  }

  String layout() {
    return layout;
  }

  /** The low frequencies hold most of an image: they are either in the middle or at the corners. */
  static String layoutOf(Image data) {
    Lattice lattice = plane(data);
    double balance = 0;
    for (int p = 0; p < data.pixels(); p++) {
      double size =
          Math.pow(data.samples()[data.index(p, 0)], 2)
              + Math.pow(data.samples()[data.index(p, 1)], 2);
      for (int d = 0; d < 3; d++) {
        balance +=
            lattice.length(d) == 1
                ? 0
                : size * Math.cos(2 * Math.PI * lattice.position(p, d) / lattice.length(d));
      }
    }
    return balance > 0 ? "corner" : "centred";
  }

  static boolean[] support(Image data) {
    boolean[] mask = new boolean[data.pixels()];
    for (int p = 0; p < mask.length; p++) {
      mask[p] = data.samples()[data.index(p, 0)] != 0 || data.samples()[data.index(p, 1)] != 0;
    }
    return mask;
  }

  /** Zeros in floating point, of the size of another image. */
  static Image blank(Image like, int channels) {
    Image blank =
        Image.of(
                like.slices(),
                like.rows(),
                channels,
                like.width(),
                new double[like.pixels() * channels])
            .withDepth(like.depth().isWhole() ? Image.Depth.FLOAT32 : like.depth());
    return like.arrayShape().map(blank::withArrayShape).orElse(blank);
  }

  /** The frequency in one direction of a file's entry, from 0 to the length. */
  private int frequency(int entry, int direction) {
    int length = lattice.length(direction);
    return Math.floorMod(
        lattice.position(entry, direction) - (layout.equals("corner") ? 0 : length / 2), length);
  }

  private int index(int entry) {
    return frequency(entry, 0) * lattice.stride(0)
        + frequency(entry, 1) * lattice.stride(1)
        + frequency(entry, 2);
  }

  /**
   * The angle by which the file's coefficient is ahead of the transform with its origin in the
   * corner.
   */
  private double phase(int entry) {
    double turns = 0;
    for (int d = 0; d < 3 && layout.equals("centred"); d++) {
      int length = lattice.length(d);
      turns += (double) ((long) frequency(entry, d) * (length / 2) % length) / length;
    }
    return 2 * Math.PI * turns;
  }

  Samples samples(Image data, boolean[] mask) {
    int[] entries = IntStream.range(0, mask.length).filter(p -> mask[p]).toArray();
    Samples samples = new Samples(new int[2 * entries.length], new double[2 * entries.length]);
    for (int k = 0; k < entries.length; k++) {
      int p = entries[k];
      samples.indices()[2 * k] = 2 * index(p);
      samples.indices()[2 * k + 1] = 2 * index(p) + 1;
      turn(
          data.samples()[data.index(p, 0)],
          data.samples()[data.index(p, 1)],
          -phase(p),
          samples.values(),
          2 * k,
          1);
    }
    return samples;
  }

  private static void turn(
      double real, double imaginary, double angle, double[] out, int at, int stride) {
    out[at] = real * StrictMath.cos(angle) - imaginary * StrictMath.sin(angle);
    out[at + stride] = real * StrictMath.sin(angle) + imaginary * StrictMath.cos(angle);
  }

  /** The noisy coefficients of an image, with 0 for those that are not measured. */
  Image measure(Image image, boolean[] mask, double noise, Simulation simulation, Context context) {
    Image data = blank(image, 2);
    Samples samples = samples(data, mask);
    samples.operator(image, context).apply(image.samples(), samples.values());
    double[] values = simulation.noisy(samples.values(), noise);
    double[] parts = new double[data.samples().length];
    for (int p = 0, k = 0; p < mask.length; k += mask[p++] ? 2 : 0) {
      if (mask[p]) {
        turn(values[k], values[k + 1], phase(p), parts, data.index(p, 0), data.width());
      }
    }
    return data.withSamples(parts);
  }

  /** Random samples that thin out with the square of the frequency, and fill the middle. */
  boolean[] randomMask(double share, Simulation simulation) {
    double[] squares = new double[lattice.size()];
    for (int p = 0; p < squares.length; p++) {
      for (int d = 0; d < 3; d++) {
        double cycles = (double) frequency(p, d) / lattice.length(d);
        squares[p] += Math.pow(Math.min(cycles, 1 - cycles), 2);
      }
    }
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 24; halving++) {
      double core = (low + high) / 2;
      if (Arrays.stream(squares).map(square -> Math.min(1, core / square)).average().orElseThrow()
          < share) {
        low = core;
      } else {
        high = core;
      }
    }
    boolean[] mask = new boolean[squares.length];
    for (int p = 0; p < mask.length; p++) {
      mask[p] = simulation.happens(high / squares[p]);
    }
    return mask;
  }
}
