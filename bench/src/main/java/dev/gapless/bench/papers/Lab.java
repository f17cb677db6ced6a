package dev.gapless.bench.papers;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Progress;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.api.report.Exhibit;
import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs methods in the papers' own units, prints where they end, and keeps their curves. */
final class Lab {
  private final Run run;
  private final List<Exhibit> charts = new ArrayList<>();
  private final List<List<Object>> rows = new ArrayList<>();

  Lab(Run run) {
    this.run = run;
  }

  Run run() {
    return run;
  }

  List<Exhibit> exhibits() {
    List<Exhibit> all = new ArrayList<>(charts);
    all.add(
        new Exhibit.Listing(
            "Where each run ends",
            List.of(
                "experiment", "run", "iterations", "relative error", "largest share of the bound"),
            rows));
    return all;
  }

  /**
   * One chart: the entries as printed, and each of the named methods restarted, on its defaults.
   */
  void chart(
      String title, Reference reference, int steps, List<Entry> entries, String... restarted) {
    System.out.printf(
        Locale.ROOT,
        "%n%s%n  %-36s %10s %10s %14s%n",
        title,
        "",
        "iterations",
        "error",
        "share of bound");
    List<Series> series = new ArrayList<>();
    for (Entry entry : entries) {
      double[] ks = IntStream.rangeClosed(1, steps).asDoubleStream().toArray();
      double[] errors = asPrinted(reference, entry, steps);
      double[] bounds =
          Arrays.stream(ks)
              .map(k -> entry.bound().applyAsDouble((long) k) / reference.optimum())
              .toArray();
      double share =
          IntStream.range(0, steps).mapToDouble(i -> errors[i] / bounds[i]).max().orElseThrow();
      series.add(new Series(entry.label(), Style.LINE, ks, errors));
      series.add(new Series(entry.label() + ", bound", Style.DASHED, ks, bounds));
      // Accelerated methods ripple, so the very last error would depend on the phase.
      double end = Arrays.stream(errors, steps - steps / 10, steps).max().orElseThrow();
      note(title, entry.label(), steps, end, share);
      if (share > 1) {
        throw new IllegalStateException(entry.label() + " broke its bound");
      }
    }
    for (String call : restarted) {
      String method = Call.parse(call).name();
      Settings settings =
          Settings.defaults()
              .withMethod(method)
              .withMaxIterations(steps)
              .withTolerance(Reference.ACCURACY)
              .withArgument("restart", "on")
              .withArgument("metric", metric(method).name().toLowerCase(Locale.ROOT));
      for (Map.Entry<String, ?> argument : Call.parse(call).arguments().entrySet()) {
        settings = settings.withArgument(argument.getKey(), argument.getValue().toString());
      }
      Result result = run.solve(reference.problem(), null, settings);
      series.add(
          new Series(
              method + " restarted",
              Style.LINE,
              result.trace().stream().mapToDouble(Progress::iterations).toArray(),
              result.trace().stream()
                  .mapToDouble(check -> reference.error(check.certificate().objective()))
                  .toArray()));
      note(
          title,
          method + " restarted",
          result.iterations(),
          reference.error(result.objective()),
          Double.NaN);
    }
    charts.add(
        new Exhibit.Chart(
            title, new Axis("iterations", true), new Axis("(F − F*)/F*", true), series));
  }

  /** ADMM splits off a copy of x and solves exactly, which is what whitening does. */
  private static Metric metric(String method) {
    return method.equals("admm") ? Metric.WHITENED : Metric.PLAIN;
  }

  private double[] asPrinted(Reference reference, Entry entry, int steps) {
    Method method = run.catalog().get(Method.class, entry.method());
    Map<String, Object> given = new HashMap<>(entry.settings());
    given.put("restart", "off");
    Saddle saddle = run.saddle(reference.problem(), Plan.in(metric(entry.method())));
    Iteration iteration =
        method.start(
            saddle,
            Arguments.bind(
                Stream.concat(Method.COMMON.stream(), method.parameters().stream()).toList(),
                given));
    iteration.restart(saddle.primal(), saddle.dual(), entry.weight());
    Vector x = saddle.primal();
    Vector image = saddle.dual();
    double[] errors = new double[steps];
    for (int k = 1; k <= steps; k++) {
      iteration.step();
      double share = entry.averaged() ? 1.0 / k : 1;
      x.set(1 - share, x, share, iteration.primal());
      saddle.apply(x, image);
      errors[k - 1] = reference.error(saddle.valueF(x) + saddle.valueG(image));
    }
    return errors;
  }

  private void note(String title, String label, long steps, double error, double share) {
    String shown = Double.isNaN(share) ? "" : String.format(Locale.ROOT, "%.1e", share);
    rows.add(List.of(title, label, steps, String.format(Locale.ROOT, "%.1e", error), shown));
    System.out.printf(Locale.ROOT, "  %-36s %10d %10.1e %14s%n", label, steps, error, shown);
  }
}
