package dev.gapless.report;

import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a panel with XChart. Names and labels stay outside, where the page has them as text. */
final class Plot {
  private Plot() {}

  /** An {@code svg} element, whose identifiers all begin with the given one. */
  static String svg(Panel panel, String id, boolean narrow) {
    int width = narrow ? 370 : 520;
    int height = narrow ? 280 : 320;
    XYChart chart = new XYChart(width, height);
    style(chart.getStyler());
    Scale x =
        Scale.of(
            panel.x(), panel.curves().stream().flatMapToDouble(c -> Arrays.stream(c.series().x())));
    Scale y =
        Scale.of(
            panel.y(),
            panel.curves().stream().flatMapToDouble(c -> heights(c.series(), panel.y())));
    // An unseen series sets the ranges, and keeps XChart from putting a tick at each point.
    add(chart, x.frame(), y.frame(), Color.WHITE).setLineStyle(SeriesLines.NONE);
    panel.curves().forEach(curve -> add(chart, curve, x, y));
    XYStyler styler = chart.getStyler();
    styler
        .setxAxisTickLabelsFormattingFunction(x::label)
        .setXAxisTickMarkSpacingHint(x.spacing(width, 70));
    styler
        .setyAxisTickLabelsFormattingFunction(y::label)
        .setYAxisTickMarkSpacingHint(y.spacing(height, 45));
    SvgCanvas canvas = SvgCanvas.create(id);
    chart.paint(canvas, width, height);
    return canvas.element(width, height, panel.title());
  }

  private static void style(XYStyler styler) {
    styler.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(12);
    styler.setChartBackgroundColor(Color.WHITE).setPlotBackgroundColor(Color.WHITE);
    styler.setPlotBorderColor(new Color(0xc3c9d1)).setPlotContentSize(0.94).setMarkerSize(5);
    styler
        .setAxisTitlesVisible(false)
        .setAxisTicksLineVisible(false)
        .setAxisTicksMarksVisible(false);
    styler.setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    styler.setAxisTickLabelsColor(new Color(0x4a5260)).setPlotMargin(0).setAxisTickPadding(6);
    styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
    styler.setPlotGridLinesColor(new Color(0xeceef1)).setPlotGridLinesStroke(new BasicStroke(1));
  }

  private static void add(XYChart chart, Panel.Curve curve, Scale xScale, Scale yScale) {
    Series series = curve.series();
    double[] x = xScale.coordinates(series.x());
    double[] y = yScale.coordinates(series.y());
    Color colour = new Color(curve.colour());
    if (series.style() == Style.STEMS) {
      double foot = yScale.logarithmic() ? yScale.low() : 0;
      // Each stem is a point on the axis, its tip, and a gap.
      double[] at = new double[3 * x.length];
      double[] tips = new double[at.length];
      Arrays.setAll(at, k -> x[k / 3]);
      Arrays.setAll(tips, k -> k % 3 == 0 ? foot : k % 3 == 1 ? y[k / 3] : Double.NaN);
      add(chart, at, tips, colour).setLineStyle(new BasicStroke(1.2f));
    }
    XYSeries drawn = add(chart, x, y, colour);
    if (series.style() == Style.DOTS || series.style() == Style.STEMS || x.length == 1) {
      drawn.setMarker(SeriesMarkers.CIRCLE).setMarkerColor(colour).setLineStyle(SeriesLines.NONE);
    } else {
      float width = curve.colour() == Panel.BACKGROUND ? 1 : 2;
      float[] dashes = series.style() == Style.DASHED ? new float[] {6, 5} : null;
      drawn.setLineStyle(
          new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    }
  }

  private static XYSeries add(XYChart chart, double[] x, double[] y, Color colour) {
    XYSeries series = chart.addSeries("s" + chart.getSeriesMap().size(), x, y);
    series.setMarker(SeriesMarkers.NONE).setLineColor(colour);
    return series;
  }

  private static DoubleStream heights(Series series, Axis y) {
    boolean stems = series.style() == Style.STEMS && !y.logarithmic();
    return DoubleStream.concat(
        Arrays.stream(series.y()), stems ? DoubleStream.of(0) : DoubleStream.empty());
  }
}
