package dev.gapless.bench.speed;

import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Each row's ratio beside its aim, on a logarithmic axis. */
final class Plot {
  private Plot() {}

  static void write(List<Score> all, Path file) throws IOException {
    List<Score> scores =
        all.stream().filter(score -> Double.isFinite(score.ratio() + score.wanted())).toList();
    if (scores.isEmpty()) {
      return;
    }
    XYChart chart =
        new XYChartBuilder()
            .width(1000)
            .height(130 + 22 * scores.size())
            .xAxisTitle("times faster than the peer")
            .build();
    chart
        .getStyler()
        .setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
        .setXAxisLogarithmic(true)
        .setXAxisLogarithmicDecadeOnly(false);
    chart
        .getStyler()
        .setYAxisTickMarkSpacingHint(15)
        .setYAxisMin(0.0)
        .setYAxisMax(scores.size() + 1.0)
        .setAxisTickLabelsFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    chart
        .getStyler()
        .setChartBackgroundColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideE)
        .setMarkerSize(10);
    chart.getStyler().setyAxisTickLabelsFormattingFunction(place -> label(scores, place));
    chart.getStyler().setxAxisTickLabelsFormattingFunction(Score::digits);
    double[] places =
        IntStream.range(0, scores.size()).mapToDouble(k -> scores.size() - k).toArray();
    chart
        .addSeries("aim", scores.stream().mapToDouble(Score::wanted).toArray(), places)
        .setMarker(SeriesMarkers.PLUS)
        .setMarkerColor(Color.DARK_GRAY);
    chart
        .addSeries("measured", scores.stream().mapToDouble(Score::ratio).toArray(), places)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(new Color(0x0072b2));
    BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }

  private static String label(List<Score> scores, double place) {
    int k = scores.size() - (int) Math.round(place);
    boolean row = k >= 0 && k < scores.size() && Math.abs(place - Math.round(place)) < 1e-6;
    return row
        ? (scores.get(k).work() + " / " + scores.get(k).peer()).replace("`", "")
        : " ".repeat(k < 0 ? 1 : 2);
  }
}
