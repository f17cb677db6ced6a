package dev.gapless.bench.speed;

import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.host.LocalSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code bench/run speed [--seed N] [PART...]}: runs the table, and writes it with a plot. */
public final class Main {
  private interface Part {
    void run(Track track) throws IOException;
  }

  private Main() {}

  /** Runs the named parts, or all. */
  public static void main(String[] arguments) throws IOException {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("lad", Regressions::lad);
    parts.put("sparse", Regressions::sparse);
    parts.put("rof", Basics::rof);
    parts.put("smooth", Regressions::smooth);
    parts.put("path", Regressions::path);
    parts.put("kernels", Basics::kernels);
    parts.put("start", Basics::start);
    parts.put("reading", Basics::reading);
    parts.put("growth", Regressions::growth);
    parts.put("netlib", Basics::netlib);
    List<String> words = List.of(arguments);
    boolean seeded =
        words.size() >= 2 && words.get(0).equals("--seed") && words.get(1).matches("\\d{1,18}");
    List<String> named = words.subList(seeded ? 2 : 0, words.size());
    if (!parts.keySet().containsAll(named)) {
      System.err.println("usage: bench/run speed [--seed N] " + parts.keySet());
      System.exit(2);
    }
    Path results = Path.of(System.getProperty("gapless.results", "."));
    try (LocalSolver solver = LocalSolver.start();
        Run run = solver.open(Settings.defaults())) {
      run.kernels().warmUp();
      Track track =
          new Track(
              solver,
              results.resolveSibling("workloads"),
              seeded ? Long.parseLong(words.get(1)) : 0);
      System.out.println(Score.HEADER);
      for (Map.Entry<String, Part> part : parts.entrySet()) {
        try {
          if (named.isEmpty() || named.contains(part.getKey())) {
            part.getValue().run(track);
          }
        } catch (InputException e) {
          track.note(part.getKey() + " is left out: " + e.getMessage());
        }
      }
      if (track.scores.stream().anyMatch(score -> Double.isNaN(score.theirs()))) {
        track.note(
            "On Debian, the peers are: apt install r-cran-quantreg libopenblas0-pthread python3-sklearn python3-skimage");
      }
      Files.write(
          results.resolve("speed.md"),
          Stream.of(
                  Stream.of(Score.HEADER),
                  track.scores.stream().map(Score::line),
                  Stream.of(""),
                  track.notes.stream().map(note -> "- " + note))
              .flatMap(lines -> lines)
              .toList());
      Plot.write(track.scores, results.resolve("speed.png"));
      System.out.println("Wrote speed.md and speed.png in " + results);
    }
  }
}
