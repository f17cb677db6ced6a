package dev.gapless.bench.speed;

import dev.gapless.api.Arguments;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.Status;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What every part of the benchmark works with, and the scores so far. */
final class Track {
  static final double NO_AIM = Double.NaN;

  final Solver solver;
  final Path folder;
  final long seed;
  final Commands commands;
  final List<Score> scores = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  /** An outcome, and the least time that it took. */
  record Timed(Outcome outcome, double seconds) {}

  Track(Solver solver, Path folder, long seed) throws IOException {
    this.solver = solver;
    this.folder = Files.createDirectories(folder);
    this.seed = seed;
    commands = new Commands(folder);
  }

  void score(String work, String peer, double theirs, double ours, double wanted) {
    Score score = new Score(work, peer, theirs, ours, wanted);
    scores.add(score);
    System.out.println(score.line());
  }

  void note(String text) {
    notes.add(text);
    System.out.println(text);
  }

  static Path shared(String name) {
    return Path.of(System.getProperty("gapless.shared", "../shared"), name);
  }

  Table table(Path file) {
    try (Run run = solver.open(Settings.defaults())) {
      return run.read(Source.file(file), Table.class, Arguments.NONE);
    }
  }

  Timed warm(String family, Source input, Map<String, ?> options, Settings settings) {
    return warm(solver, family, input, options, settings);
  }

  /**
   * The best of the solves that fit in a few seconds, each in a run of its own, without reading.
   */
  static Timed warm(
      Solver solver, String name, Source input, Map<String, ?> options, Settings settings) {
    Task task;
    try (Run run = solver.open(settings)) {
      Family family = run.catalog().get(Family.class, name);
      task = family.read(input, Arguments.bind(family.parameters(), options), run);
    }
    Timed best = once(solver, task, settings);
    double total = best.seconds;
    for (int runs = 1; runs < 3 || (runs < 60 && total < 2); runs++) {
      Timed timed = once(solver, task, settings);
      total += timed.seconds;
      best = timed.seconds < best.seconds ? timed : best;
    }
    return best;
  }

  private static Timed once(Solver solver, Task task, Settings settings) {
    try (Run run = solver.open(settings)) {
      long start = System.nanoTime();
      Outcome outcome = task.solve(run);
      double seconds = (System.nanoTime() - start) / 1e9;
      Status status = outcome.result().status();
      if (status != Status.OPTIMAL && settings.maxIterations() == Settings.DEFAULT_ITERATIONS) {
        throw new IllegalStateException(outcome.formula() + " ended " + status.key());
      }
      return new Timed(outcome, seconds);
    }
  }
}
