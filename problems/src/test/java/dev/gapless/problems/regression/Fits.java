package dev.gapless.problems.regression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Predictor;
import dev.gapless.api.report.Exhibit;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** Fits tables for the tests, and keeps the warnings. Options are words of the form name=value. */
final class Fits implements AutoCloseable {
  final List<String> warnings = new ArrayList<>();
  final Settings settings =
      Settings.defaults().withMaxIterations(200_000).withWarnings(warnings::add);
  final Engine engine = new Engine(new ClassPathCatalog(), 2);

  static Source text(String name, String content) {
    return Source.bytes(name, content.getBytes(StandardCharsets.UTF_8));
  }

  /** A table whose rows end at slashes. */
  static Source table(String rows) {
    return text("t.csv", rows.replace('/', '\n'));
  }

  /** A file that lies with the tests, or else a public table. */
  static Source file(String name) {
    try (InputStream in = Fits.class.getResourceAsStream(name)) {
      if (in != null) {
        return Source.bytes(name, in.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Path path = Path.of(System.getProperty("gapless.shared", ""), "data/regression", name);
    assumeTrue(Files.exists(path), "the public tables are absent");
    return Source.file(path);
  }

  static Map<String, String> options(String words) {
    return Stream.of(words.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last));
  }

  Outcome solve(String family, Source source, String options) {
    return engine.solve(family, source, options(options), settings);
  }

  Outcome optimal(String family, Source source, String options) {
    Outcome outcome = solve(family, source, options);
    assertEquals(
        Status.OPTIMAL,
        outcome.result().status(),
        family + " " + options + " " + outcome.result().certificate());
    return outcome;
  }

  Exhibit.Listing predict(Source fit, Source data, String options) {
    try (Run run = engine.open(settings)) {
      Predictor predictor = run.read(fit, Predictor.class, Arguments.NONE);
      return predictor.predict(data, Arguments.bind(predictor.parameters(), options(options)), run);
    }
  }

  /** An answer as -o would write it. */
  String written(String format, Object data) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Run run = engine.open(settings)) {
      run.catalog().get(Format.class, format).write(data, out, run);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  Source saved(Outcome outcome) {
    return text("fit.json", written("json", outcome.output("json")));
  }

  /** The fits of a path. */
  static List<?> path(Outcome outcome) {
    return (List<?>) at(outcome.json(), "path");
  }

  /** The value under some keys of nested maps. */
  static Object at(Object json, String... keys) {
    Object value = json;
    for (String key : keys) {
      value = Objects.requireNonNull(((Map<?, ?>) value).get(key), key);
    }
    return value;
  }

  static double number(Object json, String... keys) {
    return ((Number) at(json, keys)).doubleValue();
  }

  /** The intercept, then the coefficients in the order of the table. */
  static double[] coefficients(Outcome outcome) {
    return Stream.concat(
            Stream.of(at(outcome.json(), "solution", "intercept")),
            ((Map<?, ?>) at(outcome.json(), "solution", "coefficients")).values().stream())
        .mapToDouble(value -> (Double) value)
        .toArray();
  }

  static void assertRefused(Executable work, String... parts) {
    String message = String.valueOf(assertThrows(InputException.class, work).getMessage());
    Stream.of(parts).forEach(part -> assertTrue(message.contains(part), message));
  }

  @Override
  public void close() {
    engine.close();
  }
}
