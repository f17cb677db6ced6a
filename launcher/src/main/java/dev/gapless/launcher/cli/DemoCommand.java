package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** {@code gapless demo}: a robust regression on generated data, with a report. */
final class DemoCommand {
  private static final int ROWS = 400;
  private static final double[] TRUTH = {3, 0, 0, -2, 0, 0, 0, 1.5, 0, 0, 0, 0};

  private final Session session;

  DemoCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    Syntax syntax =
        Job.options(new Syntax("demo [options]", "Solves a built-in example and writes a report."));
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    List<String> all = new ArrayList<>(words);
    if (words.stream().noneMatch(word -> word.startsWith("--report"))) {
      all.add(0, "--report=" + temporaryReport());
    }
    Job job = Job.of(session, "lad-lasso", table(), Map.of("lambda", 40), syntax.parse(all, 0));
    if (!syntax.has("--json")) {
      session
          .terminal()
          .result(
              """
          The data follow y = 5 + 3 x1 - 2 x4 + 1.5 x8, with noise, and every tenth y is grossly wrong.
          The fit should find those three columns among twelve, and ignore the outliers.
          """);
    }
    return new SolveCommand(session).solve(job);
  }

  private static Path temporaryReport() {
    try {
      return Files.createTempDirectory("gapless-demo").resolve("report.html");
    } catch (IOException e) {
      throw new InputException("no temporary folder can be made; give --report FILE.html", e);
    }
  }

  private static Source table() {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder();
    for (int j = 1; j <= TRUTH.length; j++) {
      csv.append('x').append(j).append(',');
    }
    csv.append("y\n");
    for (int i = 0; i < ROWS; i++) {
      double y =
          5 + 0.3 * random.nextGaussian() + (i % 10 == 0 ? 20 + 20 * random.nextDouble() : 0);
      for (double coefficient : TRUTH) {
        double x = random.nextGaussian();
        csv.append(x).append(',');
        y += coefficient * x;
      }
      csv.append(y).append('\n');
    }
    return Source.bytes("demo.csv", csv.toString().getBytes(StandardCharsets.UTF_8));
  }
}
