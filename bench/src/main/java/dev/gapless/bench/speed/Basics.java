package dev.gapless.bench.speed;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Source;
import dev.gapless.impl.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The rows on kernels, start-up, reading, images and programs. */
final class Basics {
  private Basics() {}

  /** The same plug-ins without the vector kernels. */
  private record Scalar(Catalog all) implements Catalog {
    @Override
    public List<Entry> list(Kind kind) {
      return kind == Kind.KERNELS ? List.of() : all.list(kind);
    }

    @Override
    public <T> T get(Class<T> service, String name) {
      return all.get(service, name);
    }
  }

  static void kernels(Track track) throws IOException {
    Path file = Workload.TALL.csv(track.folder, track.seed, false);
    Source table = Source.of("tall", track.table(file));
    Settings one = Settings.defaults().withThreads(1);
    double vector = Regressions.iteration(track.solver, table, 0.5, one, 300);
    String work = "One iteration on tall, one thread";
    track.score(
        work,
        "`Ax` and `Aᵀy` in OpenBLAS",
        track.commands.python(Map.of("OPENBLAS_NUM_THREADS", "1"), "products", file),
        vector,
        1);
    try (Engine scalar = new Engine(new Scalar(track.solver.catalog()))) {
      track.score(
          work,
          "our scalar kernels",
          Regressions.iteration(scalar, table, 0.5, one, 300),
          vector,
          Track.NO_AIM);
    }
  }

  static void start(Track track) throws IOException {
    Path engel = Track.shared("data/regression/engel.csv");
    Path file =
        Files.exists(engel)
            ? engel
            : new Workload("small", 235, 1, 1, 0, false, 1, 0).csv(track.folder, track.seed, false);
    track.score(
        "A whole command on " + file.getFileName(),
        "20 empty JVMs",
        20 * track.commands.emptyJvm(),
        track.commands.whole("solve", "lad-lasso", file, "--lambda", 0),
        1);
  }

  static void reading(Track track) throws IOException {
    Path file = Workload.TALL.csv(track.folder, track.seed, false);
    double ours = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 10; run++) {
      long start = System.nanoTime();
      track.table(file);
      ours = Math.min(ours, (System.nanoTime() - start) / 1e9);
    }
    track.score("Reading tall, warm", "R's `read.csv`", track.commands.r("read", file), ours, 1);
    track.score(
        "Reading tall, warm",
        "numpy's `loadtxt`",
        track.commands.python(Map.of(), "read", file),
        ours,
        1);
  }

  static void rof(Track track) {
    Path file = Track.shared("workloads/camera-noisy.png");
    Map<String, ?> options = Map.of("kappa", 16);
    double optimum =
        track
            .solver
            .solve("denoise", Source.file(file), options, Settings.defaults().withTolerance(1e-7))
            .result()
            .objective();
    double warm =
        track
            .warm("denoise", Source.file(file), options, Settings.defaults().withTolerance(1e-4))
            .seconds();
    double whole =
        track.commands.whole(
            "solve", "denoise", file, "--kappa", 16, "-o", track.folder.resolve("denoised.png"));
    double theirs = track.commands.python(Map.of(), "rof", file, optimum);
    track.score("ROF, 512 × 512, 1e-4, warm", "scikit-image", theirs, warm, 20);
    track.score("ROF, the whole command", "scikit-image, its solve alone", theirs, whole, 2);
  }

  /** Runs the benchmark of programs, and takes the means from its table. */
  static void netlib(Track track) throws IOException {
    if (Files.notExists(Track.shared("data/netlib/optima.csv"))) {
      throw new InputException("the Netlib collection is missing");
    }
    dev.gapless.bench.programs.Main.main(new String[] {"--solvers", "gapless,pdlp"});
    List<String[]> rows =
        Files.readAllLines(
                Path.of(System.getProperty("gapless.results", "."), "programs-netlib.md"))
            .stream()
            .skip(2)
            .map(line -> line.split(" *\\| *", -1))
            .toList();
    ToDoubleFunction<String[]> mean =
        row -> row[3].isEmpty() ? Double.NaN : Double.parseDouble(row[3].replace(" s", ""));
    track.score(
        "Netlib, 1e-8, shifted mean (" + rows.get(0)[2] + " solved)",
        "PDLP (" + rows.get(1)[2] + ")",
        mean.applyAsDouble(rows.get(1)),
        mean.applyAsDouble(rows.get(0)),
        1 / 0.7);
  }
}
