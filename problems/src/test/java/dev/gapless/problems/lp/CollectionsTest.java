package dev.gapless.problems.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The public collections, where they are at hand. */
final class CollectionsTest {
  private static Path folder(String name) {
    Path folder = Path.of(System.getProperty("gapless.shared", "."), "data", name);
    assumeTrue(Files.isDirectory(folder), folder + " is absent");
    return folder;
  }

  private static List<String[]> rows(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("optima.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  private static Outcome solve(Path file, boolean relax, Settings settings) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 2)) {
      return engine.solve(
          "lp",
          Source.file(file),
          Map.of("relax", relax),
          settings.withTolerance(1e-8).withMaxIterations(5000));
    }
  }

  private static void assertObjective(String expected, Result result, String name) {
    assertEquals(Status.OPTIMAL, result.status(), name);
    double optimum = Double.parseDouble(expected);
    assertEquals(optimum, result.objective(), 1e-6 * Math.max(1, Math.abs(optimum)), name);
  }

  @Test
  void everyQuirkEndsAsItsRowSays() throws IOException {
    Path folder = folder("mps-quirks");
    for (String[] row : rows(folder)) {
      Path file = folder.resolve(row[0]);
      if (row[1].equals("malformed") || row[1].equals("integer")) {
        String message =
            String.valueOf(
                assertThrows(
                        InputException.class, () -> solve(file, false, Settings.defaults()), row[0])
                    .getMessage());
        assertTrue(message.contains(row[1].equals("integer") ? "--relax" : " line "), message);
      }
      if (!row[1].equals("malformed")) {
        List<String> warnings = new ArrayList<>();
        Result result = solve(file, true, Settings.defaults().withWarnings(warnings::add)).result();
        assertTrue(!row[1].equals("ambiguous") || !warnings.isEmpty(), row[0]);
        if (row[2].isEmpty()) {
          assertEquals(row[1].replace("ambiguous", "unbounded"), result.status().key(), row[0]);
        } else {
          assertObjective(row[2], result, row[0]);
        }
      }
    }
  }

  @Test
  @Tag("slow")
  void solvesTheProgramsOfUpToTwentyThousandEntries() throws IOException {
    for (String name : List.of("netlib", "maros-meszaros", "netlib-infeasible")) {
      Path folder = folder(name);
      for (String[] row :
          rows(folder).stream().filter(cells -> Integer.parseInt(cells[3]) <= 20_000).toList()) {
        Result result =
            solve(
                    folder.resolve(row[0] + (name.startsWith("netlib") ? ".mps.gz" : ".qps.gz")),
                    false,
                    Settings.defaults())
                .result();
        if (row[4].equals("infeasible")) {
          assertEquals(Status.INFEASIBLE, result.status(), row[0]);
        } else {
          assertObjective(row[4], result, row[0]);
        }
      }
    }
  }

  @Test
  void threadsChangeNoBit() {
    Path file = folder("netlib").resolve("fit2p.mps.gz");
    assertEquals(
        solve(file, false, Settings.defaults().withThreads(1)).json(),
        solve(file, false, Settings.defaults().withThreads(2)).json());
  }
}
