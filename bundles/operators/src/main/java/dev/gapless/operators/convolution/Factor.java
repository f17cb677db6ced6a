package dev.gapless.operators.convolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * Rows of a kernel that are multiples of one another: they are summed first, and filtered once. A
 * Gaussian is one factor, and so costs its height plus its width.
 */
@NullMarked
final class Factor {
  /** A row that is a multiple of another up to this share of each tap counts as that multiple. */
  private static final double ROUNDING = 2e-15;

  /** A row of the kernel, and its multiple of the profile. */
  record Row(int slice, int row, double weight) {}

  final double[] profile;
  final double[] reversed;

  /** Where the profile is not 0. */
  final int[] places;

  final List<Row> rows = new ArrayList<>();
  private final int peak;

  private Factor(double[] profile) {
    this.profile = profile;
    places = IntStream.range(0, profile.length).filter(j -> profile[j] != 0).toArray();
    reversed =
        IntStream.range(0, profile.length)
            .mapToDouble(j -> profile[profile.length - 1 - j])
            .toArray();
    peak =
        IntStream.range(0, profile.length)
            .reduce((a, b) -> Math.abs(profile[b]) > Math.abs(profile[a]) ? b : a)
            .orElseThrow();
  }

  static List<Factor> of(Window window) {
    List<Factor> factors = new ArrayList<>();
    for (int line = 0; line < window.span(0) * window.span(1); line++) {
      int slice = line / window.span(1);
      int row = line % window.span(1);
      double[] taps = new double[window.span(2)];
      Arrays.setAll(taps, column -> window.tap(slice, row, column));
      if (Arrays.stream(taps).anyMatch(tap -> tap != 0)) {
        Factor factor = factors.stream().filter(f -> f.divides(taps)).findFirst().orElse(null);
        if (factor == null) {
          factor = new Factor(taps);
          factors.add(factor);
        }
        factor.rows.add(new Row(slice, row, factor.ratio(taps)));
      }
    }
    return factors;
  }

  private double ratio(double[] taps) {
    return taps[peak] / profile[peak];
  }

  private boolean divides(double[] taps) {
    double ratio = ratio(taps);
    return IntStream.range(0, taps.length)
        .allMatch(j -> Math.abs(taps[j] - ratio * profile[j]) <= ROUNDING * Math.abs(taps[j]));
  }

  /**
   * Whether it has so few taps, as a slanted line's rows do, that summing the rows first saves
   * nothing.
   */
  boolean isSlight() {
    return (long) rows.size() * places.length <= 6;
  }

  /** The multiplications for each sample. */
  long taps() {
    return isSlight() ? (long) rows.size() * places.length : rows.size() + 2L + places.length;
  }
}
