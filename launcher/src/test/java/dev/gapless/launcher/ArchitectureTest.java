package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rule of docs/architecture.md for what may import what. */
class ArchitectureTest {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package dev\\.gapless\\.([\\w.]+);");
  private static final Pattern USE =
      Pattern.compile(
          "(?m)^import (?:static )?dev\\.gapless\\.([a-z][a-z0-9]*(?:\\.[a-z][a-z0-9]*)*)\\.[A-Z]");

  /** The engine's packages, from the bottom up. */
  private static final List<String> STAGES =
      List.of(
          "impl.space",
          "impl.metric",
          "impl.certify",
          "impl.finish",
          "impl.loop",
          "impl.io",
          "impl.catalog",
          "impl",
          "impl.host");

  static boolean mayImport(String from, String to) {
    String layer = from.split("\\.", -1)[0];
    String other = to.split("\\.", -1)[0];
    if (other.equals("api") || layer.equals("api")) {
      return other.equals("api");
    } else if (other.equals("kit")) {
      return true;
    }
    return switch (layer) {
      case "impl" -> STAGES.contains(to) && STAGES.indexOf(to) <= STAGES.indexOf(from);
      case "launcher" -> other.equals("launcher") || other.equals("check");
      case "check", "simd" -> other.equals(layer);
      // It carries the engine to the executors, and the command line to spark-submit.
      case "spark" -> List.of("spark", "impl", "launcher").contains(other);
      default -> bundle(from).equals(bundle(to));
    };
  }

  private static List<String> bundle(String name) {
    return Stream.of(name.split("\\.", -1)).limit(2).toList();
  }

  @Test
  void theRuleForbidsWhatItShould() {
    assertFalse(mayImport("functions.huber", "functions.l1norm"));
    assertFalse(mayImport("methods.fista", "impl.space"));
    assertFalse(mayImport("impl.space", "impl.loop"));
    assertFalse(mayImport("impl.loop", "methods.fista"));
    assertFalse(mayImport("api.model", "kit.prox"));
    assertFalse(mayImport("kit.regression", "impl"));
  }

  @Test
  void everySourceFileKeepsTheRule() throws IOException {
    List<String> faults = new ArrayList<>();
    int files = 0;
    for (String module :
        List.of(
            "solver.api",
            "solver.kit",
            "solver.impl",
            "solver.check",
            "bundles",
            "problems",
            "launcher")) {
      try (Stream<Path> paths = Files.walk(Fixtures.ROOT.resolve(module))) {
        for (Path file :
            paths
                .filter(
                    path ->
                        Fixtures.ROOT
                            .relativize(path)
                            .toString()
                            .replace('\\', '/')
                            .matches("(?!.*/target/).*/src/main/java/.*\\.java"))
                .toList()) {
          String source = Files.readString(file);
          String own = PACKAGE.matcher(source).results().findFirst().orElseThrow().group(1);
          USE.matcher(source)
              .results()
              .map(use -> use.group(1))
              .filter(used -> !mayImport(own, used))
              .forEach(used -> faults.add(file.getFileName() + " in " + own + " imports " + used));
          files++;
        }
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(files > 500, "only " + files + " files were found");
  }
}
