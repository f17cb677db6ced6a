package dev.gapless.bench.programs;

import dev.gapless.api.Arguments;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Task;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.NullMarked;

/** A solver in the comparison. Each runs on one thread, and is timed from the data in memory. */
@NullMarked
interface Contender {
  /** How a solve ended. */
  record Finding(Status status, double objective, double seconds) {}

  Finding solve(Entry entry, double tolerance, double seconds) throws IOException;

  /** gapless, with these settings beside the limits. */
  static Contender gapless(Solver solver, Settings settings) {
    return (entry, tolerance, seconds) -> {
      try (Run run =
          solver.open(settings.withTolerance(tolerance).withTimeLimit(seconds).withThreads(1))) {
        Family family = run.catalog().get(Family.class, entry.family());
        Task task =
            family.read(
                Source.file(entry.file()), Arguments.bind(family.parameters(), Map.of()), run);
        long start = System.nanoTime();
        Result result = task.solve(run).result();
        return new Finding(result.status(), result.objective(), (System.nanoTime() - start) * 1e-9);
      }
    };
  }
}
