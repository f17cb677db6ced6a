package dev.gapless.problems.honesty;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Limits, cancellation and resuming. */
class StoppingTest {
  private static final Map<String, ?> OPTIONS = Map.of("lambda", 0.5);
  private static final Settings PLAIN = Settings.defaults().withMethod("halpern-pdhg");

  private final Engine engine = new Engine(new ClassPathCatalog());

  @AfterEach
  void close() {
    engine.close();
  }

  private static Source table(int rows, int width) {
    double[] cells = new Random(1).doubles((long) rows * width, -1, 1).toArray();
    return Source.of(
        "table",
        Table.of(
            IntStream.range(0, width).mapToObj(j -> "x" + j).toList(),
            Matrix.dense(rows, width, cells)));
  }

  private Result solve(Settings settings) {
    return engine.solve("lad-lasso", table(150, 40), OPTIONS, settings).result();
  }

  @Test
  void aStoppedSolveResumesFromItsState(@TempDir Path folder) {
    Settings saving = PLAIN.withState(folder.resolve("run.state"));
    Result whole = solve(PLAIN);
    Result stopped = solve(saving.withMaxIterations(whole.iterations() * 3 / 4));
    assertEquals(Status.ITERATION_LIMIT, stopped.status());
    assertEquals(stopped.objective(), solve(saving.withMaxIterations(0)).objective());
    Result resumed = solve(saving);
    assertEquals(Status.OPTIMAL, resumed.status());
    assertEquals(whole.objective(), resumed.objective(), 1e-6 * whole.objective());
    assertTrue(
        resumed.iterations() < whole.iterations(),
        resumed.iterations() + " of " + whole.iterations());
  }

  @Test
  void aForeignDamagedOrNewerStateIsRefusedAndKept(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("run.state");
    Settings saving = PLAIN.withState(file).withMaxIterations(10);
    solve(saving);
    byte[] good = Files.readAllBytes(file);
    InputException foreign =
        assertThrows(
            InputException.class, () -> engine.solve("lad-lasso", table(20, 3), OPTIONS, saving));
    assertTrue(foreign.getMessage().contains("other sizes"), foreign.getMessage());
    assertArrayEquals(good, Files.readAllBytes(file));
    for (Map.Entry<Integer, String> fault :
        Map.of(0, "not a saved state", 16, "format version 3", 99, "damaged").entrySet()) {
      byte[] bad = good.clone();
      bad[fault.getKey()] ^= 2;
      Files.write(file, bad);
      String message = assertThrows(InputException.class, () -> solve(saving)).getMessage();
      assertTrue(message.contains(fault.getValue()), message);
      assertArrayEquals(bad, Files.readAllBytes(file));
    }
  }

  @Test
  void cancellingInsideAFactorisationReportsAPoint() {
    AtomicInteger polls = new AtomicInteger();
    Settings settings =
        Settings.defaults()
            .withMethod("halpern-admm")
            .withCancellation(() -> polls.incrementAndGet() > 5);
    Result result = engine.solve("lad-lasso", table(1500, 300), OPTIONS, settings).result();
    assertEquals(Status.CANCELLED, result.status());
    assertEquals(0, result.iterations());
    assertTrue(Double.isFinite(result.objective()));
  }
}
