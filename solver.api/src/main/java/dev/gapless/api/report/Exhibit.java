package dev.gapless.api.report;

import java.util.List;

/** Something that an answer shows. All text in it is the user's, and is never markup. */
public sealed interface Exhibit {
  /** The heading. */
  String title();

  /**
   * A table. The CSV format writes it too.
   *
   * @param rows cells that are text or numbers; a long list may compute its rows on demand
   */
  record Listing(String title, List<String> header, List<List<Object>> rows) implements Exhibit {}

  /** A plot of series over common axes. */
  record Chart(String title, Axis x, Axis y, List<Series> series) implements Exhibit {}

  /**
   * A picture.
   *
   * @param argb rows, columns and the 8-bit alpha, red, green and blue of each pixel, row by row
   */
  @SuppressWarnings("ArrayRecordComponent") // Pixels are too many to box or copy.
  record Picture(String title, int width, int height, int[] argb) implements Exhibit {}

  /** One axis of a chart. */
  record Axis(String label, boolean logarithmic) {}

  /** Points of a chart, and how they are drawn. */
  @SuppressWarnings("ArrayRecordComponent") // Points are too many to box or copy.
  record Series(String name, Style style, double[] x, double[] y) {}

  /** How a series is drawn. */
  enum Style {
    /** A solid line. */
    LINE,
    /** A dashed line, for a bound or a reference. */
    DASHED,
    /** Separate dots. */
    DOTS,
    /** A line from zero to each point. */
    STEMS
  }
}
