package dev.gapless.launcher.osgi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Result;
import dev.gapless.api.Solver;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.launcher.Fixtures;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many callers of one solver, while its plug-ins change. */
class CrowdIT {
  private static final int THREADS = 16;
  private static final int SOLVES = 10_000;

  @TempDir Path home;
  @TempDir Path scratch;

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /**
   * The plug-in replaces a norm by 2 or 3 times that norm, so each answer tells which version it
   * came from.
   */
  @Test
  @Tag("slow")
  void tenThousandSolvesAreRightAndLeaveNothingBehind() throws Exception {
    List<byte[]> versions = new ArrayList<>();
    for (int factor : new int[] {2, 3}) {
      versions.add(
          SampleJars.bundle(
              "mine",
              Fixtures.edit(
                  Fixtures.penalty("l2_norm", factor),
                  "Kind.FUNCTION",
                  "Kind.FUNCTION, ranking = 1"),
              scratch));
    }
    Path file = Files.createDirectory(home.resolve("plugins")).resolve("mine.jar");
    Source table = Source.bytes("line.csv", Fixtures.LINE.getBytes(StandardCharsets.UTF_8));
    Set<Long> seen = ConcurrentHashMap.newKeySet();
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    ExecutorService callers = Executors.newFixedThreadPool(THREADS);
    try (FelixHost host = new FelixHost(Fixtures.INSTALLATION, home)) {
      Solver solver = host.solver();
      long early = 0;
      int changes = 0;
      for (int share : new int[] {SOLVES / 5, SOLVES - SOLVES / 5}) {
        AtomicInteger left = new AtomicInteger(share);
        List<Future<?>> work = new ArrayList<>();
        for (int thread = 0; thread < THREADS; thread++) {
          work.add(
              callers.submit(
                  () -> {
                    while (left.getAndDecrement() > 0) {
                      Result result =
                          solver
                              .solve(
                                  "lad-lasso",
                                  table,
                                  Map.of("lambda", 1, "intercept", false, "penalty", "l2_norm"),
                                  solver.defaults())
                              .result();
                      assertEquals(Status.OPTIMAL, result.status());
                      assertEquals(Math.rint(result.objective()), result.objective(), 1e-5);
                      seen.add(Math.round(result.objective()));
                    }
                  }));
        }
        while (!work.stream().allMatch(Future::isDone)) {
          Files.deleteIfExists(file);
          if (++changes % 3 > 0) {
            Files.write(file, versions.get(changes % 3 - 1));
          }
          host.load(List.of(), Assertions::fail);
          if (changes % 3 > 0) {
            loaders.add(
                new WeakReference<>(
                    solver
                        .catalog()
                        .get(FunctionFactory.class, "l2_norm")
                        .getClass()
                        .getClassLoader()));
          }
          Thread.sleep(5);
        }
        for (Future<?> caller : work) {
          caller.get();
        }
        early = early == 0 ? heapInUse() : early;
      }
      Files.deleteIfExists(file);
      host.load(List.of(), Assertions::fail);
      assertEquals(Set.of(2L, 4L, 6L), seen);
      long late = heapInUse();
      assertTrue(late < early + (8 << 20), early + " bytes grew to " + late);
      for (int round = 0; round < 20 && !loaders.isEmpty(); round++) {
        System.gc();
        Thread.sleep(50);
        loaders.removeIf(loader -> loader.get() == null);
      }
      assertEquals(0, loaders.size());
    } finally {
      callers.shutdownNow();
    }
  }
}
