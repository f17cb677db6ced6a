package dev.gapless.report;

import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Chart;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.util.ArrayList;
import java.util.List;

/**
 * One plot of a chart. More curves than the eye can tell apart are shared out over several panels
 * with the same axes, each of which colours a few and has the others behind them in grey.
 */
record Panel(String title, Axis x, Axis y, List<Curve> curves, List<String> notes) {
  /** The colour of a curve that another panel names. */
  static final int BACKGROUND = 0xd9dde3;

  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x222222, 0x56b4e9, 0x7a3fb0, 0x8c6239,
    0x8a9a00
  };
  private static final int SHARE = 6;
  private static final int MAX_PANELS = 5;
  private static final int MAX_CURVES = 200;

  /** A series with its colour. */
  record Curve(Series series, int colour) {}

  static List<Panel> of(Chart chart) {
    List<String> notes = new ArrayList<>();
    List<List<Series>> groups = groups(chart, notes);
    int count = groups.size();
    if (count <= COLOURS.length || count > SHARE * MAX_PANELS) {
      if (count > COLOURS.length) {
        notes.add("The first " + COLOURS.length + " of " + count + " curves are named.");
      }
      return List.of(part(chart, chart.title(), groups, 0, Math.min(count, COLOURS.length), notes));
    }
    // An even number of panels fills the page's two columns.
    int parts = 2 * ((count + 2 * SHARE - 1) / (2 * SHARE));
    List<Panel> panels = new ArrayList<>();
    for (int p = 0; p < parts; p++) {
      int from = count * p / parts;
      int to = count * (p + 1) / parts;
      String title = chart.title() + ": " + (from + 1) + " to " + to + " of " + count;
      panels.add(part(chart, title, groups, from, to, notes));
    }
    return panels;
  }

  /** Series that share a colour: one whose name continues another's after a comma goes with it. */
  private static List<List<Series>> groups(Chart chart, List<String> notes) {
    List<List<Series>> groups = new ArrayList<>();
    List<Series> last = new ArrayList<>();
    if (chart.series().size() > MAX_CURVES) {
      notes.add("The first " + MAX_CURVES + " of " + chart.series().size() + " series are drawn.");
    }
    for (Series given : chart.series().stream().limit(MAX_CURVES).toList()) {
      Series series = Thinning.of(given, chart.x(), chart.y(), notes::add);
      if (series.x().length == 0) {
        continue;
      }
      if (last.isEmpty()
          || series.style() != Style.DASHED
          || !series.name().startsWith(last.get(0).name() + ",")) {
        last = new ArrayList<>();
        groups.add(last);
      }
      last.add(series);
    }
    return groups;
  }

  private static Panel part(
      Chart chart, String title, List<List<Series>> groups, int from, int to, List<String> notes) {
    List<Curve> behind = new ArrayList<>();
    List<Curve> named = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      for (Series series : groups.get(g)) {
        if (g >= from && g < to) {
          named.add(new Curve(series, COLOURS[g - from]));
        } else {
          behind.add(new Curve(series, BACKGROUND));
        }
      }
    }
    behind.addAll(named);
    return new Panel(title, chart.x(), chart.y(), behind, notes);
  }
}
