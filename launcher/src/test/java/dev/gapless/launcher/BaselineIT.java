package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Instructions;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** bnd's baseline check of every exported package against the last release. */
class BaselineIT {
  private static final Path RELEASED = Fixtures.ROOT.resolve("cnf/baseline");
  private static final String API = "dev.gapless.api.jar";
  private static final String CHECK = "dev.gapless.check.jar";
  private static final String A_CLASS = "dev/gapless/api/Memory.class";

  static List<String> released() throws IOException {
    try (Stream<Path> jars = Files.list(RELEASED)) {
      return jars.map(jar -> jar.getFileName().toString()).sorted().toList();
    }
  }

  private static Jar built(String name) throws IOException {
    String place = name.equals(CHECK) ? "lib/gapless-check.jar" : "bundles/" + name;
    return new Jar(Fixtures.INSTALLATION.resolve(place).toFile());
  }

  private static List<String> faults(Jar newer, Jar older) throws Exception {
    List<String> faults = new ArrayList<>();
    try (Processor reporter = new Processor()) {
      Instructions ours = new Instructions(new Parameters("dev.gapless.*"));
      for (Baseline.Info info :
          new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, ours)) {
        if (breaks(info.packageDiff)) {
          describe(info.packageDiff, "", faults);
        } else if (info.mismatch) {
          faults.add(info.packageName + " needs the version " + info.suggestedVersion);
        }
      }
    }
    return faults;
  }

  private static boolean breaks(Diff diff) {
    return diff.getDelta() == Delta.MAJOR || diff.getDelta() == Delta.REMOVED;
  }

  /** Names the innermost elements that break. */
  private static void describe(Diff diff, String outer, List<String> faults) {
    String place = outer + " " + diff.getName();
    List<? extends Diff> inner = diff.getChildren().stream().filter(BaselineIT::breaks).toList();
    if (diff.getDelta() == Delta.REMOVED || inner.isEmpty()) {
      faults.add(diff.getDelta() + place);
    } else {
      inner.forEach(child -> describe(child, place, faults));
    }
  }

  @ParameterizedTest
  @MethodSource("released")
  void nothingReleasedIsBroken(String name) throws Exception {
    try (Jar newer = built(name);
        Jar older = new Jar(RELEASED.resolve(name).toFile())) {
      assertEquals(List.of(), faults(newer, older));
    }
  }

  @Test
  void aRemovedClassIsNoticed() throws Exception {
    try (Jar newer = built(API);
        Jar older = built(API)) {
      newer.remove(A_CLASS);
      assertEquals(List.of("REMOVED dev.gapless.api dev.gapless.api.Memory"), faults(newer, older));
    }
  }

  @Test
  void anAddedClassNeedsANewVersion() throws Exception {
    try (Jar newer = built(API);
        Jar older = built(API)) {
      older.remove(A_CLASS);
      List<String> faults = faults(newer, older);
      assertEquals(1, faults.size());
      assertTrue(faults.get(0).startsWith("dev.gapless.api needs the version"), faults.get(0));
    }
  }
}
