package dev.gapless.bench.speed;

import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The regression rows. */
final class Regressions {
  private static final double HIGHS_LIMIT = 30;

  private Regressions() {}

  private static Map<String, ?> at(double lambda) {
    return Map.of("lambda", lambda, "intercept", false);
  }

  static void lad(Track track) throws IOException {
    for (Workload workload :
        List.of(Workload.TALL, Workload.CORRELATED, Workload.WIDE, Workload.LONG)) {
      Path file = workload.csv(track.folder, track.seed, false);
      Track.Timed warm =
          track.warm("lad-lasso", Source.file(file), at(workload.lambda()), Settings.defaults());
      double cold =
          track.commands.cold("lad-lasso", file, "--lambda", workload.lambda(), "--no-intercept");
      DualProgram program = new DualProgram(track.table(file), workload.lambda());
      Map<String, Double> peers = new LinkedHashMap<>();
      peers.put(
          "quantreg",
          track.commands.r("lad", file, workload.lambda(), warm.outcome().result().objective()));
      peers.put("HiGHS", program.highs(HIGHS_LIMIT));
      // PDLP only needs long enough to show whether it is the fastest.
      peers.put(
          "PDLP", program.pdlp(1e-6, Math.min(HIGHS_LIMIT, 2 * Collections.min(peers.values()))));
      Map.Entry<String, Double> fastest =
          Collections.min(peers.entrySet(), Map.Entry.comparingByValue());
      String work = "`lad-lasso`, " + workload.name();
      track.score(work + ", cold", fastest.getKey(), fastest.getValue(), cold, 2);
      track.score(work + ", warm", fastest.getKey(), fastest.getValue(), warm.seconds(), 3);
      if (workload.equals(Workload.TALL)) {
        track.score(
            work + ", cold",
            "HiGHS, interior point",
            peers.getOrDefault("HiGHS", Double.NaN),
            cold,
            3);
      }
      track.note(
          "On "
              + workload.name()
              + ": "
              + peers.entrySet().stream()
                  .map(peer -> peer.getKey() + " " + Score.time(peer.getValue()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  static void sparse(Track track) throws IOException {
    Path file = Workload.sparse(track.folder, track.seed);
    double cold =
        track.commands.cold("lad-lasso", file, "--lambda", 10, "--no-intercept", "--tol", 1e-4);
    double limit = 15 * cold;
    double theirs = new DualProgram(track.table(file), 10).pdlp(1e-4, limit);
    track.score(
        "`lad-lasso`, sparse, 1e-4, cold",
        Double.isInfinite(theirs) ? "PDLP, stopped unfinished" : "PDLP",
        Math.min(theirs, limit),
        cold,
        3);
  }

  static void smooth(Track track) throws IOException {
    for (String family : List.of("lasso", "logistic")) {
      boolean classes = family.equals("logistic");
      for (Workload workload : List.of(Workload.CORRELATED, Workload.WIDE, Workload.LONG)) {
        Path file = workload.csv(track.folder, track.seed, classes);
        Source table = Source.of(workload.name(), track.table(file));
        Track.Timed path =
            track.warm(
                family,
                table,
                Map.of(
                    "path",
                    true,
                    "path-ratio",
                    0.01,
                    "path-length",
                    classes ? 20 : 50,
                    "intercept",
                    false),
                Settings.defaults());
        List<Double> lambdas = lambdas(path.outcome());
        double last = lambdas.get(lambdas.size() - 1);
        String work = "`" + family + "`, " + workload.name();
        track.score(
            work + ", one fit",
            "scikit-learn",
            track.commands.python(Map.of(), family, file, last),
            track.warm(family, table, at(last), Settings.defaults()).seconds(),
            1);
        track.score(
            work + ", path of " + lambdas.size(),
            "scikit-learn",
            track.commands.python(Map.of(), family, file, lambdas),
            path.seconds(),
            1);
      }
    }
  }

  private static List<Double> lambdas(Outcome path) {
    return ((List<?>) Objects.requireNonNull(path.json().get("path")))
        .stream()
            .map(step -> (Double) Objects.requireNonNull(((Map<?, ?>) step).get("lambda")))
            .toList();
  }

  /** A path beside the same fits, each from nothing. */
  static void path(Track track) {
    Source table = Source.of("correlated", Workload.CORRELATED.table(track.seed, false));
    for (String family : List.of("lasso", "lad-lasso")) {
      Track.Timed path =
          track.warm(
              family,
              table,
              Map.of("path", true, "path-ratio", 0.01, "intercept", false),
              Settings.defaults());
      long start = System.nanoTime();
      lambdas(path.outcome())
          .forEach(lambda -> track.solver.solve(family, table, at(lambda), Settings.defaults()));
      track.score(
          "`" + family + "`, correlated, path of 50",
          "our 50 separate fits",
          (System.nanoTime() - start) / 1e9,
          path.seconds(),
          3);
    }
  }

  static void growth(Track track) {
    for (int rows : new int[] {50_000, 500_000}) {
      Source table = Source.of("long", Workload.LONG.withRows(rows).table(track.seed, false));
      Track.Timed whole = track.warm("lad-lasso", table, at(1), Settings.defaults());
      track.note(
          "`lad-lasso` on "
              + rows
              + " rows of 50 columns: "
              + whole.outcome().result().iterations()
              + " iterations, "
              + Score.time(whole.seconds())
              + " in all; one iteration takes "
              + Score.time(iteration(track.solver, table, 1, Settings.defaults(), 5_000_000 / rows))
              + ".");
    }
  }

  /** What one more iteration costs, with its share of the checks and restarts. */
  static double iteration(Solver solver, Source table, double lambda, Settings threads, int count) {
    Settings settings = threads.withMethod("halpern-pdhg").withTolerance(1e-15);
    double few =
        Track.warm(solver, "lad-lasso", table, at(lambda), settings.withMaxIterations(count))
            .seconds();
    return (Track.warm(
                    solver, "lad-lasso", table, at(lambda), settings.withMaxIterations(4L * count))
                .seconds()
            - few)
        / (3 * count);
  }
}
