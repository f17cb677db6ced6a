package dev.gapless.problems.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Outcome;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** Solves model files for the tests. */
final class Models {
  private static final String HEAD =
      """
      data:
        A: [[1, 2, 0], [-1, 1, 3], [2, 0, 1], [0, -2, 1], [1, 1, 1]]
        b: [3, -1, 4, 2, -2]
        c: [1, -2, 0.5]
        Q: [[2, 1, 0], [1, 3, -1], [0, -1, 1]]
        C: [[1, 2, 0], [-1, 0, 3], [2, 1, -2]]
      """;

  private Models() {}

  static Outcome solve(Source source, Map<String, ?> arguments) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 1)) {
      return engine.solve(
          "model", source, arguments, Settings.defaults().withMaxIterations(100_000));
    }
  }

  static Outcome solve(String text) {
    return solve(Source.bytes("m.yaml", text.getBytes(StandardCharsets.UTF_8)), Map.of());
  }

  /**
   * The file for {@code min OBJECTIVE; CONSTRAINT; ...}, whose objective is on line 8 from column
   * 11.
   */
  static String file(String brief) {
    List<String> parts = List.of(brief.split("; "));
    String variables =
        Stream.of("x: 3", "t: []", "X: [3, 3]")
            .filter(v -> Pattern.compile("\\b" + v.charAt(0) + "\\b").matcher(brief).find())
            .collect(Collectors.joining(", "));
    return HEAD
        + "variables: {"
        + variables
        + "}\n"
        + parts.get(0).replaceFirst("^(m..) ", "$1imize: ")
        + "\nsubject_to:\n"
        + parts.stream()
            .skip(1)
            .map(line -> line.startsWith("[") ? "  - \"" + line + "\"\n" : "  - " + line + "\n")
            .collect(Collectors.joining());
  }

  static Outcome brief(String brief) {
    return solve(file(brief.replaceFirst("^(m..) (\\[[^;]*)", "$1 \"$2\"")));
  }

  static double[] array(Outcome outcome, String part, String name) {
    return ((Tensor)
            Objects.requireNonNull(
                ((Map<?, ?>) Objects.requireNonNull(outcome.json().get(part))).get(name)))
        .values();
  }

  /** The reference is good to about 1e-7. */
  static void assertOptimum(double optimum, Outcome outcome) {
    Result result = outcome.result();
    assertEquals(Status.OPTIMAL, result.status(), result.certificate().toString());
    assertEquals(optimum, result.objective(), 3e-6 * Math.abs(optimum) + 1e-9);
    double sign = outcome.formula().startsWith("max") ? -1 : 1;
    result
        .certificate()
        .bound()
        .ifPresent(
            bound ->
                assertTrue(
                    sign * (bound - optimum) <= 1e-7 * Math.abs(optimum) + 1e-9, "bound " + bound));
  }

  static String refusal(Executable work) {
    return String.valueOf(assertThrows(InputException.class, work).getMessage());
  }
}
