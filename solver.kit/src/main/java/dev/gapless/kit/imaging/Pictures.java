package dev.gapless.kit.imaging;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Image;
import dev.gapless.api.report.Exhibit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Images as people see them. */
final class Pictures {
  /** A picture in a report has at most this many pixels a side. */
  private static final int LARGEST = 1600;

  private Pictures() {}

  static String number(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e9 && Math.abs(value) > 1e-6
        ? rounded.toPlainString()
        : rounded.toString();
  }

  static String describe(Image image) {
    return image
        + List.of(", grey", ", complex", ", colour").get(image.channels() - 1)
        + (image.alpha().isPresent() ? " with alpha, " : ", ")
        + image.depth().name().toLowerCase(Locale.ROOT);
  }

  static Image scaled(Image image, double factor) {
    return factor == 1
        ? image
        : image.withSamples(Arrays.stream(image.samples()).map(v -> v * factor).toArray());
  }

  /** The magnitude of a complex image, and any other as it is. */
  static Image magnitude(Image image) {
    if (!image.isComplex()) {
      return image;
    }
    double[] parts = image.samples();
    double[] sizes = new double[image.pixels()];
    Arrays.setAll(sizes, p -> Math.hypot(parts[image.index(p, 0)], parts[image.index(p, 1)]));
    return Image.of(image.slices(), image.rows(), 1, image.width(), sizes).withDepth(image.depth());
  }

  /** The value to show as white: 1, unless the image is on another scale. */
  static double white(Image image) {
    double most = Arrays.stream(image.samples()).max().orElseThrow();
    return most <= 0 || (most >= 0.25 && most <= 1.5) ? 1 : most;
  }

  static List<Exhibit> exhibits(Image given, Image answer, @Nullable Image reference) {
    Image before = magnitude(given);
    Image after = magnitude(answer);
    double white = white(after);
    List<Exhibit> pictures = new ArrayList<>();
    pictures.add(picture("Input", before, 0, white));
    pictures.add(picture("Result", after, 0, white));
    pictures.add(difference("Input minus result", before, after));
    if (reference != null) {
      pictures.add(picture("Reference", magnitude(reference), 0, white));
      pictures.add(difference("Result minus reference", after, magnitude(reference)));
    }
    return pictures;
  }

  private static Exhibit difference(String title, Image first, Image second) {
    double[] change = new double[first.samples().length];
    Arrays.setAll(change, i -> first.samples()[i] - second.samples()[i]);
    double range =
        3 * Math.sqrt(Kernels.SCALAR.dot(change, 0, change, 0, change.length) / change.length);
    String scale = String.format(Locale.ROOT, " (black to white is ±%.2g)", range);
    return picture(title + scale, first.withSamples(change), -range, range);
  }

  /** The middle slice, with blocks of pixels averaged if it is large. */
  private static Exhibit picture(String title, Image image, double black, double white) {
    int block = (Math.max(image.width(), image.rows()) + LARGEST - 1) / LARGEST;
    int width = Math.max(1, image.width() / block);
    int rows = Math.max(1, image.rows() / block);
    int top = image.slices() / 2 * image.rows();
    int[] argb = new int[width * rows];
    for (int p = 0; p < argb.length; p++) {
      argb[p] = 255;
      for (int c = 0; c < 3; c++) {
        double sum = 0;
        for (int k = 0; k < block * block; k++) {
          int y = Math.min(image.rows() - 1, p / width * block + k / block);
          int x = Math.min(image.width() - 1, p % width * block + k % block);
          sum += image.samples()[image.index((top + y) * image.width() + x, c % image.channels())];
        }
        double level = white > black ? (sum / (block * block) - black) / (white - black) : 0.5;
        argb[p] = argb[p] << 8 | (int) Image.Depth.UINT8.store(level);
      }
    }
    String slice = image.slices() > 1 ? ", slice " + (image.slices() / 2 + 1) : "";
    return new Exhibit.Picture(title + slice, width, rows, argb);
  }
}
