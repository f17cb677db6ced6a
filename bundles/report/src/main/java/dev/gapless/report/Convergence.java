package dev.gapless.report;

import dev.gapless.api.Progress;
import dev.gapless.api.Result;
import dev.gapless.api.report.Exhibit;
import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Chart;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The charts of one or many traces. */
final class Convergence {
  private static final Axis ITERATIONS = new Axis("iterations", true);

  /** A gap of 0 has no place on a log axis, so it is drawn at the size of rounding. */
  private static final double LEAST_GAP = 1e-16;

  private Convergence() {}

  /** The charts of results, of which the first is the best. */
  static List<Exhibit> of(List<Result> results) {
    if (results.stream().allMatch(result -> result.iterations() == 0)) {
      return List.of();
    }
    List<Exhibit> charts = new ArrayList<>();
    charts.add(closing(results.get(0)));
    charts.add(gaps("Gap against iterations", ITERATIONS, results, Progress::iterations));
    charts.add(gaps("Gap against time", new Axis("seconds", true), results, Progress::seconds));
    if (results.size() > 1) {
      // The comparison comes before the winner's own chart.
      Collections.rotate(charts, -1);
    }
    return charts;
  }

  private static Chart gaps(
      String title, Axis x, List<Result> results, ToDoubleFunction<Progress> position) {
    ToDoubleFunction<Progress> gap = check -> Math.max(LEAST_GAP, check.certificate().error());
    return new Chart(
        title,
        x,
        new Axis("gap or residual", true),
        results.stream().map(r -> series(r.method(), Style.LINE, r, position, gap)).toList());
  }

  private static Chart closing(Result result) {
    return new Chart(
        "Objective and bound of " + result.method(),
        ITERATIONS,
        new Axis("value", false),
        List.of(
            series(
                "objective",
                Style.LINE,
                result,
                Progress::iterations,
                c -> c.certificate().objective()),
            series(
                "proven bound",
                Style.DASHED,
                result,
                Progress::iterations,
                check -> check.certificate().bound().orElse(Double.NaN))));
  }

  private static Series series(
      String name,
      Style style,
      Result result,
      ToDoubleFunction<Progress> x,
      ToDoubleFunction<Progress> y) {
    List<Progress> trace = result.trace();
    return new Series(
        name,
        style,
        trace.stream().mapToDouble(x).toArray(),
        trace.stream().mapToDouble(y).toArray());
  }
}
