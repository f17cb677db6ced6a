package dev.gapless.kit.program;

import dev.gapless.api.Result;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.report.Exhibit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program's answer by name. A dual or a reduced cost is the rate at which the objective, in the
 * user's sense, changes with the limit that holds: the signs that HiGHS gives.
 */
final class Solution {
  private final Minimisation program;
  private final Form form;
  private final Result result;
  private final int n;

  /** The variables' values and then the rows' activities; the reduced costs and then the duals. */
  private final double[] values;

  private final double[] duals;

  /** The ray's entries for the variables and then for the rows; empty if there is no ray. */
  private final double[] ray;

  Solution(Minimisation program, Result result) {
    this.program = program;
    this.result = result;
    form = program.form();
    n = form.columns();
    double[] pair = Statement.pair(result.point());
    values = values(form, pair);
    duals = duals(form, pair, program.negated() ? -1 : 1);
    Form bare = Form.linear(form.a(), new double[n], form.lower(), form.upper());
    ray =
        result
            .ray()
            .map(Statement::pair)
            .map(
                found ->
                    result.status() == Status.INFEASIBLE
                        ? duals(bare, found, 1)
                        : values(bare, found))
            .orElse(new double[0]);
  }

  private static double[] values(Form form, double[] pair) {
    double[] image = form.image(pair);
    Arrays.setAll(image, k -> (k < form.columns() ? pair[k] : image[k]) + 0.0);
    return image;
  }

  private static double[] duals(Form form, double[] pair, double sense) {
    double[] image = form.image(pair);
    Arrays.setAll(image, k -> sense * (k < form.columns() ? image[k] : -pair[k]) + 0.0);
    return image;
  }

  Outcome outcome() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("solution", named(values, false));
    json.put("reduced_costs", named(duals, false));
    json.put("activities", named(values, true));
    json.put("duals", named(duals, true));
    if (ray.length > 0) {
      json.put(
          "ray", new TreeMap<>(Map.of("variables", named(ray, false), "rows", named(ray, true))));
    }
    Outcome outcome = Outcome.of(result).withListings(this::listings);
    for (Map.Entry<String, Object> entry : json.entrySet()) {
      outcome = outcome.withJson(entry.getKey(), entry.getValue());
    }
    return outcome.withOutput(
        extension -> extension.equals("json") ? Answers.document(result, json) : table());
  }

  private String name(int k) {
    return k < n ? program.variables().get(k) : program.rows().get(k - n);
  }

  private IntStream places(boolean rows) {
    return rows ? IntStream.range(n, form.size()) : IntStream.range(0, n);
  }

  private Map<String, Double> named(double[] entries, boolean rows) {
    Map<String, Double> named = new LinkedHashMap<>();
    places(rows).forEach(k -> named.put(name(k), entries[k]));
    return named;
  }

  private List<Exhibit.Listing> listings() {
    if (ray.length > 0) {
      boolean rows = result.status() == Status.INFEASIBLE;
      return List.of(
          new Exhibit.Listing(
              rows ? "Rows that conflict" : "Direction of endless improvement",
              rows ? List.of("row", "multiplier") : List.of("variable", "step"),
              places(rows)
                  .filter(k -> ray[k] != 0)
                  .mapToObj(k -> List.<Object>of(name(k), ray[k]))
                  .toList()));
    }
    return Stream.of(
            listing("Variables", false, "variable", "value", "reduced cost"),
            listing("Rows", true, "row", "activity", "dual"))
        .filter(listing -> !listing.rows().isEmpty())
        .toList();
  }

  private Exhibit.Listing listing(String title, boolean rows, String... header) {
    return new Exhibit.Listing(
        title,
        List.of(header),
        places(rows).mapToObj(k -> List.<Object>of(name(k), values[k], duals[k])).toList());
  }

  private Exhibit.Listing table() {
    List<String> header = List.of("kind", "name", "value", "dual", "ray");
    int width = ray.length > 0 ? 5 : 4;
    return new Exhibit.Listing(
        "Solution",
        header.subList(0, width),
        IntStream.range(0, form.size())
            .mapToObj(
                k ->
                    List.<Object>of(
                            k < n ? "variable" : "row",
                            name(k),
                            values[k],
                            duals[k],
                            ray.length > 0 ? ray[k] : 0)
                        .subList(0, width))
            .toList());
  }
}
