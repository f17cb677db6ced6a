package dev.gapless.bench.speed;

import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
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
    double[] aims = scores.stream().mapToDouble(score -> Math.log10(score.wanted())).toArray();
    double[] ratios = scores.stream().mapToDouble(score -> Math.log10(score.ratio())).toArray();
    double[] places =
        IntStream.range(0, scores.size()).mapToDouble(k -> scores.size() - k).toArray();
    XYChart chart =
        new XYChartBuilder()
            .width(1100)
            .height(130 + 36 * scores.size())
            .xAxisTitle("times faster than the peer")
            .build();
    // XChart's search for ticks does not end when two labels are equal, and its logarithmic axis
    // takes no labels of ours. So the coordinates are logarithms, and the rows are annotated.
    DoubleSummaryStatistics span =
        DoubleStream.concat(DoubleStream.of(aims), DoubleStream.of(ratios)).summaryStatistics();
    double low = Math.floor(span.getMin() - 0.01);
    double high = Math.ceil(span.getMax() + 0.01);
    XYStyler style = chart.getStyler();
    style.setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    style.setXAxisMin(low).setXAxisMax(high).setYAxisMin(0.5).setYAxisMax(scores.size() + 0.8);
    style.setYAxisTicksVisible(false).setPlotGridHorizontalLinesVisible(false);
    style.setXAxisTickMarkSpacingHint((int) (700 / (high - low)));
    style.setxAxisTickLabelsFormattingFunction(place -> Score.digits(Math.pow(10, place)));
    style.setChartBackgroundColor(Color.WHITE).setLegendPosition(Styler.LegendPosition.OutsideE);
    style.setMarkerSize(10).setAnnotationTextFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    chart
        .addSeries("aim", aims, places)
        .setMarker(SeriesMarkers.PLUS)
        .setMarkerColor(Color.DARK_GRAY);
    chart
        .addSeries("measured", ratios, places)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(new Color(0x0072b2));
    for (int k = 0; k < places.length; k++) {
      String label = (scores.get(k).work() + " / " + scores.get(k).peer()).replace("`", "");
      double middle = (aims[k] + ratios[k]) / 2;
      double margin = (high - low) / 4;
      chart.addAnnotation(
          new AnnotationText(
              label,
              Math.max(low + margin, Math.min(high - margin, middle)),
              places[k] + 0.4,
              false));
    }
    BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }
}
