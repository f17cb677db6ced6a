package dev.gapless.bench.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the experiments share: the images, the solver, and the text that they write. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
final class Studio {
  static final Settings AUTO = Settings.defaults().withTolerance(1e-4);

  final Solver solver;
  final Run run;
  private final StringBuilder text = new StringBuilder();

  /** An outcome, with the time of its whole solve. */
  record Timed(Outcome outcome, double seconds) {
    Result result() {
      return outcome.result();
    }

    double number(String key) {
      return ((Number) Objects.requireNonNull(outcome.json().get(key))).doubleValue();
    }

    /** As the papers' tables have it. */
    String cell() {
      return Studio.format("%.2f / %.2f / %.2f", result().objective(), number("psnr"), seconds);
    }
  }

  Studio(Solver solver, Run run) {
    this.solver = solver;
    this.run = run;
  }

  static Path shared(String name) {
    return Path.of(System.getProperty("gapless.shared", "../shared"), name);
  }

  Image image(String name) {
    return run.read(Source.file(shared("data/images/" + name)), Image.class, Arguments.NONE);
  }

  /** A method, written as a call, that takes exactly this many steps. */
  static Settings steps(String method, int count) {
    Call call = Call.parse(method);
    Settings settings =
        Settings.defaults().withMethod(call.name()).withTolerance(1e-14).withMaxIterations(count);
    for (Map.Entry<String, ?> argument : call.arguments().entrySet()) {
      settings = settings.withArgument(argument.getKey(), argument.getValue().toString());
    }
    return settings;
  }

  /** The same with no scaling and no restarts. */
  static Settings printed(String method, int count) {
    return steps(method, count).withArgument("metric", "plain").withArgument("restart", "off");
  }

  /**
   * Solves with options as in {@code kappa=16, noise=0.1}. The time leaves out reading and
   * simulating.
   */
  Timed solve(String name, Image input, Map<String, ?> options, Settings settings) {
    try (Run own = solver.open(settings)) {
      Family family = own.catalog().get(Family.class, name);
      Task task =
          family.read(Source.of(name, input), Arguments.bind(family.parameters(), options), own);
      long start = System.nanoTime();
      Outcome outcome = task.solve(own);
      return new Timed(outcome, (System.nanoTime() - start) / 1e9);
    }
  }

  /** Degrades a clean image, with options as in {@code kappa=16, noise=0.1}, and restores it. */
  Timed simulate(String family, Image clean, String options, Settings settings) {
    return solve(
        family,
        clean,
        Call.parse("of(" + options + ")").with("simulate", true).arguments(),
        settings);
  }

  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  void line(String format, Object... values) {
    String line = format(format, values);
    System.out.println(line);
    text.append(line).append('\n');
  }

  void table(String title, String note, String... header) {
    line("%n## %s%n%n%s%n", title, note);
    row((Object[]) header);
    line("|%s", " --- |".repeat(header.length));
  }

  void row(Object... cells) {
    line("| %s |", Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ")));
  }

  String text() {
    return text.toString();
  }
}
