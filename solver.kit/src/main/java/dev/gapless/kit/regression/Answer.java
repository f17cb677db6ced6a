package dev.gapless.kit.regression;

import dev.gapless.api.Certificate;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A study's findings, as the terminal, JSON and the output files get them. */
record Answer(
    String family,
    Data data,
    Design design,
    Fit fit,
    List<Fit> path,
    @Nullable Validation validation,
    Residuals residuals) {

  Outcome outcome(String formula, Map<String, String> facts) {
    Target target = data.target();
    Outcome outcome =
        Outcome.of(fit.result())
            .withFormula(formula)
            .withFact(
                "data",
                data.name()
                    + ": "
                    + data.rows()
                    + " rows, "
                    + data.inputs().size()
                    + " columns, target "
                    + target.name()
                    + (target.classes().isEmpty()
                        ? ""
                        : " ("
                            + target.classes().get(1)
                            + " against "
                            + target.classes().get(0)
                            + ")"))
            .withJson("lambda", fit.lambda())
            .withJson("rows", data.rows())
            .withJson("solution", solution(fit, true))
            .withListings(this::listings)
            .withExhibits(() -> new Plots(this).all())
            .withOutput(
                extension ->
                    extension.equals("csv") ? coefficients(true) : SavedFit.write(this, formula));
    for (Map.Entry<String, String> fact : facts.entrySet()) {
      outcome = outcome.withFact(fact.getKey(), fact.getValue());
    }
    if (!target.classes().isEmpty()) {
      outcome = outcome.withJson("classes", target.classes());
    }
    if (!path.isEmpty()) {
      // The entries name every coefficient, which is wasted unless they are printed.
      outcome = outcome.withJson("path", lazily(path.size(), k -> step(path.get(k))));
    }
    return validation == null || validation.folds() == 0
        ? outcome
        : outcome.withJson("validation", json(validation));
  }

  static <T> List<T> lazily(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** The coefficients by name, in the order of the file. */
  Map<String, Double> named(Fit one, boolean zeros) {
    Map<String, Integer> starts = data.starts();
    Map<String, Double> named = new LinkedHashMap<>();
    for (Input input : data.inputs()) {
      int start = Objects.requireNonNull(starts.get(input.name()));
      for (int level = 0; level < input.width(); level++) {
        String label = input.label(level);
        while (!input.levels().isEmpty()
            && (starts.containsKey(label) || named.containsKey(label))) {
          label += "'";
        }
        if (zeros || one.coefficients()[start + level] != 0) {
          named.put(label, one.coefficients()[start + level]);
        }
      }
    }
    return named;
  }

  private Map<String, Object> solution(Fit one, boolean zeros) {
    Map<String, Object> solution = new LinkedHashMap<>();
    solution.put("intercept", one.intercept());
    solution.put("coefficients", named(one, zeros));
    return solution;
  }

  /** What is proven of a fit. */
  static Map<String, Object> verdict(Fit one) {
    Certificate certificate = one.result().certificate();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("lambda", one.lambda());
    json.put("status", one.result().status().key());
    json.put("objective", certificate.objective());
    json.put("bound", certificate.bound().orElse(Double.NaN));
    json.put("gap", certificate.gap());
    return json;
  }

  private Map<String, Object> step(Fit one) {
    Map<String, Object> json = verdict(one);
    json.put("iterations", one.result().iterations());
    json.put("nonzeros", one.nonzeros());
    json.putAll(solution(one, false));
    return json;
  }

  private static Map<String, Object> json(Validation found) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("folds", found.folds());
    json.put("lambda_min", found.lambdas()[found.best()]);
    json.put("lambda_1se", found.lambdas()[found.simplest()]);
    json.put("lambdas", found.lambdas());
    json.put("mean_loss", found.means());
    json.put("standard_error", found.errors());
    return json;
  }

  private Exhibit.Listing coefficients(boolean zeros) {
    List<List<Object>> rows = new ArrayList<>();
    if (design.intercept()) {
      rows.add(List.of("(intercept)", fit.intercept()));
    }
    named(fit, zeros).forEach((name, value) -> rows.add(List.of(name, value)));
    long hidden = zeros ? 0 : fit.coefficients().length - fit.nonzeros();
    return new Exhibit.Listing(
        hidden == 0
            ? "Coefficients"
            : "Coefficients (" + hidden + " more " + (hidden == 1 ? "is" : "are") + " exactly 0)",
        List.of("column", "coefficient"),
        rows);
  }

  private List<Exhibit.Listing> listings() {
    if (fit.result().status() == Status.INFEASIBLE) {
      return List.of();
    } else if (path.isEmpty() || validation != null) {
      return List.of(coefficients(false));
    }
    List<List<Object>> rows = new ArrayList<>();
    for (Fit one : path) {
      rows.add(
          List.of(
              one.lambda(), one.nonzeros(), one.result().objective(), one.result().status().key()));
    }
    return List.of(
        coefficients(false),
        new Exhibit.Listing("Path", List.of("lambda", "nonzeros", "objective", "status"), rows));
  }
}
