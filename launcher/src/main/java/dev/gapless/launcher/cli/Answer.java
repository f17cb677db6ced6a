package dev.gapless.launcher.cli;

import dev.gapless.api.Certificate;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import dev.gapless.api.report.Exhibit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** An outcome with the time that it took, in the forms in which it is printed. */
record Answer(String family, Outcome outcome, double seconds) {
  private static final int SHOWN_ROWS = 30;

  /** Solves, and times it. */
  static Answer of(String family, Task task, Run run) {
    long start = System.nanoTime();
    Outcome outcome = task.solve(run);
    return new Answer(family, outcome, (System.nanoTime() - start) / 1e9);
  }

  /** The outcome for a report, which is to show the same seconds as the terminal. */
  Outcome timed() {
    return outcome.withJson("solve_seconds", seconds);
  }

  Result result() {
    return outcome.result();
  }

  Map<String, Object> json() {
    Result result = result();
    Map<String, Object> json =
        json(
            family,
            result.status(),
            result.certificate(),
            result.method(),
            result.iterations(),
            seconds);
    json.put("products", result.products());
    json.putAll(outcome.json());
    return json;
  }

  /** The keys of a run that was stopped before it had a point. */
  static Map<String, Object> stoppedJson(String family, Status status, double seconds) {
    double none = Double.NaN;
    Certificate unknown = new Certificate(none, OptionalDouble.empty(), none, none, none);
    return json(family, status, unknown, none, 0, seconds);
  }

  private static Map<String, Object> json(
      String family,
      Status status,
      Certificate certificate,
      Object method,
      long iterations,
      double seconds) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("status", status.key());
    json.put("objective", certificate.objective());
    json.put("bound", certificate.bound().orElse(Double.NaN));
    json.put("gap", certificate.gap());
    json.put("primal_residual", certificate.primalResidual());
    json.put("dual_residual", certificate.dualResidual());
    json.put("iterations", iterations);
    json.put("method", method);
    json.put("family", family);
    json.put("solve_seconds", seconds);
    return json;
  }

  /** The problem and the family's facts. */
  TextTable heading() {
    TextTable table = new TextTable();
    String label = outcome.json().getOrDefault("family", family).toString();
    for (String line : outcome.formula().split("\n", -1)) {
      table.row(label, line);
      label = "";
    }
    outcome.facts().forEach((name, value) -> table.row(name, value));
    return table;
  }

  String text() {
    Result result = result();
    Certificate certificate = result.certificate();
    TextTable table =
        heading().row().row("status", result.status().key() + meaning(result.status()));
    if (Exit.of(result.status()) != Exit.NO_OPTIMUM) {
      table.row("objective", TextTable.digits(certificate.objective(), 10));
      table.row(
          "bound",
          certificate.bound().isPresent()
              ? TextTable.digits(certificate.bound().getAsDouble(), 10)
              : "none proven");
      table.row("gap", TextTable.digits(certificate.gap(), 2));
      if (certificate.primalResidual() != 0 || certificate.dualResidual() != 0) {
        table.row(
            "residuals",
            TextTable.digits(certificate.primalResidual(), 2)
                + " primal, "
                + TextTable.digits(certificate.dualResidual(), 2)
                + " dual");
      }
    }
    table.row(
        "method",
        result.method()
            + ", "
            + result.iterations()
            + (result.iterations() == 1 ? " iteration in " : " iterations in ")
            + TextTable.digits(seconds, 2)
            + " s");
    StringBuilder text = new StringBuilder(table.render(""));
    outcome.listings().forEach(listing -> text.append("\n\n").append(text(listing)));
    return text.toString();
  }

  private static String meaning(Status status) {
    return switch (status) {
      case OPTIMAL -> "";
      case INFEASIBLE -> ": no point meets the constraints";
      case UNBOUNDED -> ": the objective improves without end";
      case ITERATION_LIMIT -> ": this is the best point so far; --max-iter allows more";
      case TIME_LIMIT -> ": this is the best point so far; --time-limit allows more";
      case CANCELLED -> ": this is the best point so far";
      case NUMERICAL_ERROR -> ": a step gave NaN or infinity; this is the best point before it";
    };
  }

  private static String text(Exhibit.Listing listing) {
    TextTable table = new TextTable().add(listing.header());
    int rows = listing.rows().size();
    listing.rows().subList(0, Math.min(rows, SHOWN_ROWS)).forEach(table::add);
    return Terminal.cell(listing.title())
        + "\n"
        + table.render("  ")
        + (rows > SHOWN_ROWS ? "\n  and " + (rows - SHOWN_ROWS) + " more; see --json and -o" : "");
  }
}
