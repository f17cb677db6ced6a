package dev.gapless.launcher.cli;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Format;
import dev.gapless.api.family.Predictor;
import dev.gapless.api.report.Exhibit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code gapless predict}. */
final class PredictCommand {
  private final Session session;

  PredictCommand(Session session) {
    this.session = session;
  }

  private static Syntax syntax(List<Parameter> parameters) {
    return new Syntax(
            "predict MODEL.json INPUT [options]",
            "Applies a fit that solve -o MODEL.json saved, and prints a row of CSV for each row.")
        .declare(parameters)
        .option("-o,--output", "FILE.csv", "write the predictions instead of printing them")
        .flag("--json", "print an array with one object for each row");
  }

  int run(List<String> words) {
    Terminal terminal = session.terminal();
    Syntax general = syntax(List.of());
    List<String> others = general.others(words);
    Optional<String> model =
        others.isEmpty() || !others.get(0).startsWith("-")
            ? others.stream().findFirst()
            : others.stream().filter(word -> word.contains(".json")).findFirst();
    if (model.isEmpty()) {
      if (general.helps(words, terminal)) {
        return Exit.OK;
      }
      throw new InputException("name a saved fit; usage: gapless predict MODEL.json INPUT");
    }
    try (Run run = session.solver().open(Settings.defaults().withWarnings(terminal::warn))) {
      Predictor predictor = run.read(session.source(model.get()), Predictor.class, Arguments.NONE);
      Syntax syntax = syntax(predictor.parameters());
      if (syntax.helps(words, terminal)) {
        return Exit.OK;
      }
      String input = syntax.parse(words, 2).operand(1);
      Destinations files = new Destinations(List.of(Path.of(model.get()), Path.of(input)));
      Optional<Path> output =
          syntax.value("--output").map(f -> files.claim("-o", f, List.of("csv")));
      Exhibit.Listing rows = predictor.predict(session.source(input), syntax.arguments(), run);
      if (output.isPresent()) {
        run.write(output.get(), rows);
        terminal.note("Wrote " + rows.rows().size() + " predictions to " + output.get());
      }
      if (syntax.has("--json")) {
        terminal.result(
            Json.of(rows.rows().stream().map(row -> named(rows.header(), row)).toList()));
      } else if (output.isEmpty()) {
        terminal.result(csv(rows, run));
      }
      return Exit.OK;
    }
  }

  private static Map<String, Object> named(List<String> header, List<Object> row) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int c = 0; c < row.size(); c++) {
      cells.put(header.get(c), row.get(c));
    }
    return cells;
  }

  private static String csv(Exhibit.Listing rows, Context context) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      context.catalog().get(Format.class, "csv").write(rows, bytes, context);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = bytes.toString(StandardCharsets.UTF_8).replace("\r\n", "\n");
    return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
  }
}
