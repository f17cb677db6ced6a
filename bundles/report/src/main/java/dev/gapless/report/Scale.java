package dev.gapless.report;

import dev.gapless.api.report.Exhibit.Axis;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The way from an axis's values to the modest, linear coordinates that XChart is given. Its own
 * logarithmic axes take no custom labels, and its search for ticks may not end on extreme ranges.
 *
 * @param unit the value of the coordinate 1 on a linear axis
 * @param low the least coordinate shown
 * @param high the greatest
 */
record Scale(boolean logarithmic, double unit, double low, double high) {
  static Scale of(Axis axis, DoubleStream values) {
    DoubleSummaryStatistics all = values.map(v -> Thinning.place(axis, v)).summaryStatistics();
    double low = all.getMin();
    double high = all.getMax();
    if (axis.logarithmic()) {
      // A short axis is widened to whole decades, so that it has two labels.
      return high - low > 2.5
          ? new Scale(true, 1, low, high)
          : new Scale(true, 1, Math.floor(low), Math.max(Math.floor(low) + 1, Math.ceil(high)));
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    double unit = size > 1e-300 ? Math.pow(10, Math.floor(Math.log10(size))) : 1;
    double margin = high / unit - low / unit > 1e-9 ? 0 : size > 1e-300 ? 1e-3 : 1;
    return new Scale(false, unit, low / unit - margin, high / unit + margin);
  }

  double[] coordinates(double[] values) {
    return Arrays.stream(values).map(v -> logarithmic ? Math.log10(v) : v / unit).toArray();
  }

  /** Three unevenly spaced coordinates that span the axis. */
  double[] frame() {
    return new double[] {low, low + (high - low) / Math.PI, high};
  }

  /** The pixels between ticks to ask for, on an axis of this length: a decade at the least. */
  int spacing(int pixels, int usual) {
    return logarithmic ? Math.max(usual, (int) (0.7 * pixels / (high - low))) : usual;
  }

  String label(double coordinate) {
    if (logarithmic) {
      double value = Math.pow(10, coordinate);
      boolean whole = Math.abs(coordinate - Math.rint(coordinate)) < 1e-9;
      boolean plain = (low >= -3 && high <= 5) || Math.abs(coordinate) < 0.5;
      return whole && !plain ? "1e" + Math.round(coordinate) : Figures.of(value, 2);
    }
    double widths = Math.abs(coordinate) / (high - low);
    return widths < 1e-6
        ? "0"
        : Figures.of(coordinate * unit, 3 + (int) Math.max(0, Math.ceil(Math.log10(widths))));
  }
}
