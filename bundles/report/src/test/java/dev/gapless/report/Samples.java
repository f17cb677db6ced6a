package dev.gapless.report;

import dev.gapless.api.Certificate;
import dev.gapless.api.Progress;
import dev.gapless.api.Result;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.problem.Point;
import dev.gapless.api.report.Exhibit;
import dev.gapless.api.report.Exhibit.Axis;
import dev.gapless.api.report.Exhibit.Chart;
import dev.gapless.api.report.Exhibit.Series;
import dev.gapless.api.report.Exhibit.Style;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Outcomes with made-up figures, and pages of them. */
final class Samples {
  /** Text that would end any element or attribute, and then run. */
  static final String HOSTILE = "\"'></title></svg><script>document.title='ran'</script>";

  static final int PICTURE_COLOUR = 0xffff00ff;

  private Samples() {}

  /** An outcome whose gap falls as {@code k} to the minus {@code rate}. */
  static Outcome outcome(String method, double rate) {
    List<Progress> trace = new ArrayList<>();
    for (long k = 10; k <= 20_000; k += 10) {
      double gap = Math.pow((double) k, -rate);
      Certificate certificate = new Certificate(7 + gap, OptionalDouble.of(7 - 6 * gap), gap, 0, 0);
      trace.add(new Progress(method, k, 2 * k, 1e-5 * k * rate, certificate));
    }
    Progress last = trace.get(trace.size() - 1);
    return Outcome.of(
        new Result(
            Status.OPTIMAL,
            last.certificate(),
            new Point(Map.of(), Map.of()),
            Optional.empty(),
            method,
            last.iterations(),
            last.products(),
            last.seconds(),
            trace));
  }

  /** An outcome with every kind of exhibit, and this text wherever a user's can stand. */
  static Outcome everything(String text) {
    double[] x = IntStream.range(0, 20).asDoubleStream().toArray();
    List<Series> series = new ArrayList<>();
    for (Style style : Style.values()) {
      double phase = series.size();
      series.add(
          new Series(text, style, x, Arrays.stream(x).map(t -> Math.sin(t / 3 + phase)).toArray()));
    }
    int[] pixels = new int[30 * 20];
    Arrays.fill(pixels, PICTURE_COLOUR);
    Axis axis = new Axis(text, false);
    return outcome(text, 1.5)
        .withFormula("minimise ‖Xw + c − y‖₁ + 40 ‖w‖₁ " + text)
        .withFact(text, text)
        .withListings(
            () ->
                List.of(
                    new Exhibit.Listing(
                        text, List.of(text, "value"), List.of(List.of(text, 0.125)))))
        .withExhibits(
            () ->
                List.of(
                    new Chart(text, axis, axis, series),
                    new Exhibit.Picture(text, 30, 20, pixels)));
  }

  static List<Outcome> twenty() {
    return IntStream.range(0, 20).mapToObj(i -> outcome("method-" + i, 2.4 - i / 10.0)).toList();
  }

  static String page(String title, List<Outcome> outcomes, Exhibit... exhibits) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new HtmlReport().write(title, outcomes, List.of(exhibits), out);
    return out.toString(StandardCharsets.UTF_8);
  }

  static List<String> all(String regex, String page) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(page)
        .results()
        .map(m -> m.group(1))
        .toList();
  }
}
