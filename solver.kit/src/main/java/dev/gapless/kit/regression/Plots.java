package dev.gapless.kit.regression;

import dev.gapless.api.function.Traits;
import dev.gapless.api.report.Exhibit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the report shows of a regression. */
record Plots(Answer answer) {
  private static final int MOST_CURVES = 12;
  private static final Exhibit.Axis LAMBDA = new Exhibit.Axis("lambda", true);

  List<Exhibit> all() {
    List<Exhibit> exhibits = new ArrayList<>();
    double[] coefficients =
        answer.named(answer.fit(), true).values().stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    int[] shown =
        IntStream.range(0, coefficients.length)
            .filter(j -> coefficients[j] != 0 || coefficients.length <= 200)
            .toArray();
    exhibits.add(
        new Exhibit.Chart(
            "Coefficients, in the order of the table",
            axis("column"),
            axis("coefficient"),
            List.of(
                new Exhibit.Series(
                    "coefficient",
                    Exhibit.Style.STEMS,
                    Arrays.stream(shown).mapToDouble(j -> j + 1).toArray(),
                    Arrays.stream(shown).mapToDouble(j -> coefficients[j]).toArray()))));
    if (answer.path().size() > 1) {
      exhibits.add(path());
    }
    Validation validation = answer.validation();
    if (validation != null && validation.folds() > 0) {
      exhibits.add(validation(validation));
    }
    addResiduals(exhibits);
    return exhibits;
  }

  private static Exhibit.Axis axis(String label) {
    return new Exhibit.Axis(label, false);
  }

  /** The coefficients that leave 0 first. */
  private Exhibit path() {
    List<Fit> fits = answer.path().stream().filter(fit -> fit.lambda() > 0).toList();
    List<Map<String, Double>> named = fits.stream().map(fit -> answer.named(fit, false)).toList();
    double[] lambdas = fits.stream().mapToDouble(Fit::lambda).toArray();
    List<String> names = named.stream().flatMap(map -> map.keySet().stream()).distinct().toList();
    List<Exhibit.Series> curves =
        names.stream()
            .limit(MOST_CURVES)
            .map(
                name ->
                    new Exhibit.Series(
                        name,
                        Exhibit.Style.LINE,
                        lambdas,
                        named.stream().mapToDouble(map -> map.getOrDefault(name, 0.0)).toArray()))
            .toList();
    return new Exhibit.Chart(
        names.size() > MOST_CURVES
            ? "Path of the first " + MOST_CURVES + " coefficients to enter"
            : "Path",
        LAMBDA,
        axis("coefficient"),
        curves);
  }

  private static Exhibit validation(Validation found) {
    double[] lambdas = found.lambdas();
    List<Exhibit.Series> curves = new ArrayList<>();
    curves.add(
        new Exhibit.Series("mean over the folds", Exhibit.Style.LINE, lambdas, found.means()));
    for (int sign : new int[] {1, -1}) {
      double[] edge = new double[lambdas.length];
      Arrays.setAll(edge, k -> found.means()[k] + sign * found.errors()[k]);
      curves.add(
          new Exhibit.Series(
              (sign > 0 ? "plus" : "minus") + " a standard error",
              Exhibit.Style.DASHED,
              lambdas,
              edge));
    }
    curves.add(dot("least loss", found, found.best()));
    curves.add(dot("one-standard-error rule", found, found.simplest()));
    return new Exhibit.Chart("Validation", LAMBDA, axis("loss for each held-out row"), curves);
  }

  private static Exhibit.Series dot(String name, Validation found, int place) {
    return new Exhibit.Series(
        name,
        Exhibit.Style.DOTS,
        new double[] {found.lambdas()[place]},
        new double[] {found.means()[place]});
  }

  private void addResiduals(List<Exhibit> exhibits) {
    Residuals residuals = answer.residuals();
    List<Residuals.Case> sample = residuals.sample();
    List<String> classes = answer.data().target().classes();
    String some =
        sample.size() < answer.data().rows() ? " (" + sample.size() + " evenly spaced rows)" : "";
    if (!classes.isEmpty()) {
      exhibits.add(
          residualChart(
              "Class (-1 or 1) less the fitted score, against that score" + some,
              dots(classes.get(0), sample, row -> row.target() < 0),
              dots(classes.get(1), sample, row -> row.target() > 0)));
      return;
    }
    Traits traits = answer.design().loss().traits(residuals.context());
    double spread = traits.isElementwise() && traits.isLipschitz() ? residuals.spread() : 0;
    Predicate<Residuals.Case> far =
        row -> spread > 0 && Math.abs(row.residual()) > Residuals.FAR * spread;
    exhibits.add(
        residualChart(
            "Residuals against fitted values" + some,
            dots("rows", sample, far.negate()),
            dots("outliers", sample, far)));
    Residuals.Outliers outliers = residuals.outliers(spread);
    if (outliers.count() > 0) {
      exhibits.add(
          new Exhibit.Listing(
              "Outliers: "
                  + outliers.count()
                  + " rows lie more than "
                  + Options.show(Residuals.FAR * spread)
                  + " (three robust deviations) from the fit",
              List.of("line", "target", "fitted", "residual"),
              outliers.worst().stream()
                  .map(
                      row ->
                          List.<Object>of(
                              row.file().equals(answer.data().name())
                                  ? (Object) row.line()
                                  : row.file() + ":" + row.line(),
                              row.target(),
                              row.predicted(),
                              row.residual()))
                  .toList()));
    }
  }

  private static Exhibit residualChart(String title, Exhibit.Series... series) {
    return new Exhibit.Chart(
        title,
        axis("fitted"),
        axis("target less fitted"),
        Stream.of(series).filter(one -> one.x().length > 0).toList());
  }

  private static Exhibit.Series dots(
      String name, List<Residuals.Case> sample, Predicate<Residuals.Case> included) {
    List<Residuals.Case> rows = sample.stream().filter(included).toList();
    return new Exhibit.Series(
        name,
        Exhibit.Style.DOTS,
        rows.stream().mapToDouble(Residuals.Case::predicted).toArray(),
        rows.stream().mapToDouble(Residuals.Case::residual).toArray());
  }
}
