package dev.gapless.problems.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("gapless.root"), "examples");

  static Stream<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList()
          .stream();
    }
  }

  private static Outcome solve(String name) {
    return Models.solve(Source.file(EXAMPLES.resolve(name)), Map.of());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void reachesTheOptimumThatAnotherSolverFound(String name) throws IOException {
    String line =
        Files.readAllLines(EXAMPLES.resolve("data/optima.csv")).stream()
            .filter(row -> row.startsWith(name.replace(".yaml", ",")))
            .findFirst()
            .orElseThrow();
    Models.assertOptimum(Double.parseDouble(line.substring(line.indexOf(',') + 1)), solve(name));
  }

  @Test
  void completionRecoversTheMatrixOfWholeNumbersThatWasPlanted() {
    for (double entry : Models.array(solve("matrix-completion.yaml"), "solution", "X")) {
      assertEquals(Math.rint(entry), entry, 1e-2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"isotonic-regression.yaml", "nearest-correlation.yaml"})
  void aProjectionOnAConeHasAProvenBound(String name) {
    assertTrue(solve(name).result().certificate().bound().isPresent());
  }

  @Test
  void theGroupsThatAreLeftOutAreExactlyZero() {
    double[] w = Models.array(solve("group-lasso.yaml"), "solution", "W");
    assertEquals(
        List.of(1, 4),
        IntStream.range(0, w.length)
            .filter(j -> w[j] != 0)
            .map(j -> j / 4)
            .distinct()
            .boxed()
            .toList());
  }
}
