package dev.gapless.report;

import dev.gapless.api.Certificate;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Result;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
import dev.gapless.api.report.Renderer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/** One page that needs no other file, no network and no script. */
@Component(service = Renderer.class)
@Plugin(kind = Kind.REPORT, name = "html", summary = "one self-contained page with SVG plots")
public final class HtmlReport implements Renderer {
  @Override
  public void write(String title, List<Outcome> outcomes, List<Exhibit> exhibits, OutputStream out)
      throws IOException {
    Page page = new Page(title);
    Exhibits shown = new Exhibits(page);
    if (!outcomes.isEmpty()) {
      Outcome best = outcomes.get(0);
      problem(page, best);
      verdict(page, best, outcomes.size() > 1);
      if (outcomes.size() > 1) {
        shown.add(List.of(ranking(outcomes)));
      }
      shown.section("Convergence", Convergence.of(outcomes.stream().map(Outcome::result).toList()));
      List<Exhibit> solution = new ArrayList<>(best.listings());
      solution.addAll(best.exhibits());
      shown.section("Solution", solution);
    }
    shown.add(exhibits);
    out.write(page.finish().getBytes(StandardCharsets.UTF_8));
  }

  private static void problem(Page page, Outcome outcome) {
    if (!outcome.formula().isEmpty()) {
      page.element("pre class=formula", outcome.formula());
    }
    page.open("dl class=facts");
    outcome.facts().forEach((label, value) -> page.element("dt", label).element("dd", value));
    page.close();
  }

  private static void verdict(Page page, Outcome outcome, boolean bestOfMany) {
    Result result = outcome.result();
    Certificate certificate = result.certificate();
    Status status = result.status();
    page.element("h2", bestOfMany ? "Best result" : "Result").open("dl class=cards");
    page.open(status == Status.OPTIMAL ? "div class=good" : "div class=warn");
    page.element("dt", "status").element("dd", status.key()).close();
    if (hasOptimum(result)) {
      card(page, "objective", Figures.of(certificate.objective(), 10));
      OptionalDouble bound = certificate.bound();
      card(page, "proven bound", bound.isPresent() ? Figures.of(bound.getAsDouble(), 10) : "none");
      card(page, "relative gap", Figures.of(certificate.gap(), 2));
      if (certificate.primalResidual() != 0 || certificate.dualResidual() != 0) {
        card(page, "primal residual", Figures.of(certificate.primalResidual(), 2));
        card(page, "dual residual", Figures.of(certificate.dualResidual(), 2));
      }
    }
    page.close();
    page.element(
        "p class=note",
        String.format(
            Locale.ROOT,
            "%s %s took %,d iterations, %,d products with K and %s s.",
            meaning(status),
            result.method(),
            result.iterations(),
            result.products(),
            Figures.of(seconds(outcome), 2)));
  }

  /** The time of a family's whole work where the caller has measured it, else that of the solve. */
  private static double seconds(Outcome outcome) {
    return outcome.json().get("solve_seconds") instanceof Number whole
        ? whole.doubleValue()
        : outcome.result().seconds();
  }

  private static boolean hasOptimum(Result result) {
    return result.status() != Status.INFEASIBLE && result.status() != Status.UNBOUNDED;
  }

  private static void card(Page page, String label, String value) {
    page.open("div").element("dt", label).element("dd", value).close();
  }

  private static String meaning(Status status) {
    return switch (status) {
      case OPTIMAL -> "The gap and the residuals are within the tolerance.";
      case INFEASIBLE -> "No point meets the constraints.";
      case UNBOUNDED -> "The objective improves without end.";
      case ITERATION_LIMIT, TIME_LIMIT, CANCELLED -> "This is the best point so far.";
      case NUMERICAL_ERROR -> "A step gave NaN or infinity; this is the best point before it.";
    };
  }

  private static Exhibit ranking(List<Outcome> outcomes) {
    List<List<Object>> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Result result = outcome.result();
      rows.add(
          List.of(
              rows.size() + 1,
              result.method(),
              result.status().key(),
              result.iterations(),
              result.products(),
              Figures.rounded(seconds(outcome), 2),
              hasOptimum(result) ? Figures.rounded(result.certificate().error(), 2) : "",
              hasOptimum(result) ? Figures.rounded(result.objective(), 10) : ""));
    }
    return new Exhibit.Listing(
        "Methods, the best first",
        List.of("", "method", "status", "iterations", "products", "seconds", "gap", "objective"),
        rows);
  }
}
