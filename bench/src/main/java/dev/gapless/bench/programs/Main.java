package dev.gapless.bench.programs;

import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.api.Status;
import dev.gapless.api.host.LocalSolver;
import dev.gapless.bench.programs.Contender.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.NullMarked;

/**
 * Solves every program of a folder that has an {@code optima.csv}, beside PDLP and HiGHS where the
 * programs are linear.
 *
 * <p>{@code bench/run programs [FOLDER] [--tol 1e-8] [--time-limit 10] [--accuracy 1e-5] [--solvers
 * A,B] [--only REGEX]}
 */
@NullMarked
public final class Main {
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "--tol",
          "1e-8",
          "--time-limit",
          "10",
          "--accuracy",
          "1e-5",
          "--solvers",
          "gapless,gapless-first-order,pdlp,pdlp-presolve,highs",
          "--only",
          ".*");

  private final double tolerance;
  private final double limit;
  private final double accuracy;
  private final List<String> details =
      new ArrayList<>(List.of("solver,name,status,objective,seconds,verdict"));

  private Main(Map<String, String> options) {
    tolerance = Double.parseDouble(Objects.requireNonNull(options.get("--tol")));
    limit = Double.parseDouble(Objects.requireNonNull(options.get("--time-limit")));
    accuracy = Double.parseDouble(Objects.requireNonNull(options.get("--accuracy")));
  }

  /** Prints the table, and writes it with the result of each solve. */
  public static void main(String[] arguments) throws IOException {
    Map<String, String> options = new HashMap<>(DEFAULTS);
    Path folder = Path.of(System.getProperty("gapless.shared", "."), "data", "netlib");
    for (Iterator<String> words = List.of(arguments).iterator(); words.hasNext(); ) {
      String word = words.next();
      if (!word.startsWith("--")) {
        folder = Path.of(word);
      } else if (!words.hasNext() || options.put(word, words.next()) == null) {
        throw new IllegalArgumentException(
            word + ": the options, each with a value, are " + new TreeMap<>(DEFAULTS));
      }
    }
    if (!Files.isRegularFile(folder.resolve("optima.csv"))) {
      System.err.println(folder + " has no optima.csv; name a folder of programs that has one");
      System.exit(2);
    }
    String only = Objects.requireNonNull(options.get("--only"));
    List<Entry> entries =
        Entry.read(folder).stream().filter(entry -> entry.name().matches(only)).toList();
    new Main(options)
        .compare(
            "programs-" + folder.getFileName(),
            entries,
            List.of(Objects.requireNonNull(options.get("--solvers")).split(",", -1)));
  }

  private void compare(String title, List<Entry> entries, List<String> solvers) throws IOException {
    List<String> table =
        new ArrayList<>(
            List.of(
                "| Solver | Solved | Shifted geometric mean | False status |",
                "| --- | --- | --- | --- |"));
    try (LocalSolver solver = LocalSolver.start()) {
      for (String name : solvers) {
        try {
          Contender contender = contender(name, solver);
          if (name.startsWith("gapless")
              || entries.stream().allMatch(entry -> entry.family().equals("lp"))) {
            table.add(row(name, contender, entries));
          }
        } catch (LinkageError missing) {
          table.add("| " + name + " | missing: " + missing.getMessage() + " | | |");
        }
      }
    }
    table.forEach(System.out::println);
    Path results = Files.createDirectories(Path.of(System.getProperty("gapless.results", ".")));
    Files.write(results.resolve(title + ".md"), table);
    Files.write(results.resolve(title + ".csv"), details);
  }

  private static Contender contender(String name, Solver solver) {
    return switch (name) {
      case "gapless" -> Contender.gapless(solver, Settings.defaults());
      case "gapless-first-order" ->
          Contender.gapless(solver, Settings.defaults().withArgument("finish", "off"));
      case "pdlp" -> new OrTools(solver, OrTools.Peer.PDLP);
      case "pdlp-presolve" -> new OrTools(solver, OrTools.Peer.PRESOLVED_PDLP);
      case "highs" -> new OrTools(solver, OrTools.Peer.HIGHS);
      default ->
          throw new IllegalArgumentException(
              name + ": the solvers are " + DEFAULTS.get("--solvers"));
    };
  }

  /** A program that is not solved counts with the whole time limit. */
  private String row(String name, Contender contender, List<Entry> entries) throws IOException {
    int solved = 0;
    double logarithms = 0;
    List<String> wrong = new ArrayList<>();
    for (Entry entry : entries) {
      Finding found = contender.solve(entry, tolerance, limit);
      boolean claim =
          List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).contains(found.status());
      boolean right =
          found.status() == entry.status()
              && (found.status() != Status.OPTIMAL
                  || Math.abs(found.objective() - entry.objective())
                      <= accuracy * Math.max(1, Math.abs(entry.objective())));
      solved += right ? 1 : 0;
      logarithms += Math.log1p(right ? Math.min(limit, found.seconds()) : limit);
      if (claim && !right) {
        wrong.add(entry.name());
      }
      String line =
          String.format(
              Locale.ROOT,
              "%s,%s,%s,%.12g,%.3f,%s",
              name,
              entry.name(),
              found.status().key(),
              found.objective(),
              found.seconds(),
              right ? "solved" : claim ? "false" : "unsolved");
      details.add(line);
      System.err.println(line);
    }
    return String.format(
        Locale.ROOT,
        "| %s | %d of %d | %.3f s | %s |",
        name,
        solved,
        entries.size(),
        Math.expm1(logarithms / entries.size()),
        wrong.isEmpty() ? "none" : String.join(", ", wrong));
  }
}
