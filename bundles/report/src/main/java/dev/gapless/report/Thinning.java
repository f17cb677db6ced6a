package dev.gapless.report;

import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Keeps of a series what its axes can show and the eye can see, so that a page stays small. */
final class Thinning {
  private static final int COLUMNS = 200;
  private static final int MAX_MARKS = 2000;

  private Thinning() {}

  static Series of(Series series, Axis x, Axis y, Consumer<String> notes) {
    int[] all =
        IntStream.range(0, Math.min(series.x().length, series.y().length))
            .filter(i -> Double.isFinite(place(x, series.x()[i]) + 0 * place(y, series.y()[i])))
            .toArray();
    boolean marks = series.style() == Style.DOTS || series.style() == Style.STEMS;
    int[] kept = marks ? marks(series, all) : outline(series, x, all);
    if (marks && kept.length < all.length) {
      String which = series.style() == Style.STEMS ? "the largest %,d" : "an even sample of %,d";
      notes.accept(
          series.name()
              + String.format(
                  Locale.ROOT, ": " + which + " of %,d points.", kept.length, all.length));
    }
    return new Series(
        series.name(),
        series.style(),
        Arrays.stream(kept).mapToDouble(i -> series.x()[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> series.y()[i]).toArray());
  }

  /** Where a value lies along an axis; not finite if it has no place there. */
  static double place(Axis axis, double value) {
    return axis.logarithmic() ? Math.log10(value) : value;
  }

  private static int[] marks(Series series, int[] all) {
    if (all.length <= MAX_MARKS) {
      return all;
    }
    if (series.style() == Style.DOTS) {
      return IntStream.range(0, MAX_MARKS)
          .map(k -> all[(int) ((long) k * all.length / MAX_MARKS)])
          .toArray();
    }
    return Arrays.stream(all)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(series.y()[i])))
        .limit(MAX_MARKS)
        .mapToInt(i -> i)
        .toArray();
  }

  /** The ends, and the lowest and highest of each run of points that fall in one narrow column. */
  private static int[] outline(Series series, Axis x, int[] all) {
    if (all.length <= 2 * COLUMNS) {
      return all;
    }
    double[] places = Arrays.stream(all).mapToDouble(i -> place(x, series.x()[i])).toArray();
    DoubleSummaryStatistics range = Arrays.stream(places).summaryStatistics();
    double width = (range.getMax() - range.getMin()) / COLUMNS;
    IntStream.Builder kept = IntStream.builder().add(all[0]).add(all[all.length - 1]);
    for (int from = 0, to; from < all.length; from = to) {
      int low = all[from];
      int high = low;
      for (to = from; to < all.length && Math.abs(places[to] - places[from]) <= width; to++) {
        low = series.y()[all[to]] < series.y()[low] ? all[to] : low;
        high = series.y()[all[to]] > series.y()[high] ? all[to] : high;
      }
      kept.add(low).add(high);
    }
    return kept.build().sorted().distinct().toArray();
  }
}
