package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.Certificate;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Progress;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
import dev.gapless.api.report.Renderer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The files of a job: the answer, the trace and the report. */
final class Outputs {
  private static final List<String> TRACE =
      List.of(
          "method",
          "iterations",
          "products",
          "seconds",
          "objective",
          "bound",
          "gap",
          "primal_residual",
          "dual_residual");

  private final Session session;
  private final Job job;
  private final Optional<Path> answer;
  private final Optional<Path> trace;
  private final Optional<Path> report;

  /** Checks the files that the options name. */
  Outputs(Session session, Job job) {
    this.session = session;
    this.job = job;
    Destinations files = new Destinations(job.inputs());
    Syntax syntax = job.syntax();
    answer = syntax.value("--output").map(f -> files.claim("-o", f, job.family().outputs()));
    syntax.value("--state").ifPresent(f -> files.claim("--state", f, List.of("state")));
    trace = syntax.value("--trace").map(f -> files.claim("--trace", f, List.of("csv")));
    report = syntax.value("--report").map(f -> files.claim("--report", f, List.of("html", "htm")));
  }

  /** Writes the files, the answer being that of the first outcome. */
  void write(Context context, List<Outcome> outcomes) {
    if (answer.isPresent()) {
      String extension = Source.file(answer.get()).extension();
      write(context, "answer", answer.get(), outcomes.get(0).output(extension));
    }
    trace.ifPresent(file -> write(context, "trace", file, trace(outcomes)));
    report.ifPresent(file -> write(context, "report", file, report(context, outcomes)));
  }

  private void write(Context context, String what, Path file, Object data) {
    context.write(file, data);
    session.terminal().note("Wrote the " + what + " to " + file);
  }

  private static Exhibit.Listing trace(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      for (Progress check : outcome.result().trace()) {
        Certificate certificate = check.certificate();
        rows.add(
            List.of(
                check.method(),
                check.iterations(),
                check.products(),
                check.seconds(),
                cell(certificate.objective()),
                cell(certificate.bound().orElse(Double.NaN)),
                cell(certificate.gap()),
                cell(certificate.primalResidual()),
                cell(certificate.dualResidual())));
      }
    }
    return new Exhibit.Listing("Trace", TRACE, rows);
  }

  private static Object cell(double value) {
    return Double.isFinite(value) ? (Object) value : "";
  }

  private byte[] report(Context context, List<Outcome> outcomes) {
    Catalog catalog = context.catalog();
    String renderer =
        catalog.list(Kind.REPORT).stream()
            .map(Catalog.Entry::name)
            .min(Comparator.comparing(name -> !name.equals("html")))
            .orElseThrow(() -> new InputException("no plug-in that writes reports is installed"));
    String input =
        job.input().path().map(Path::getFileName).map(Path::toString).orElse(job.input().name());
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    try {
      catalog
          .get(Renderer.class, renderer)
          .write(job.name() + ": " + input, outcomes, List.of(), page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return page.toByteArray();
  }
}
