package dev.gapless.kit.regression;

import dev.gapless.api.Context;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a fit meets the rows. Each question is a pass over them, made when it is asked. */
record Residuals(Data data, Design design, Fit fit, Context context) {
  /** A row is an outlier beyond this many robust deviations. */
  static final double FAR = 3;

  private static final int MOST_DOTS = 3000;
  private static final int MOST_OUTLIERS = 200;

  /** One row: its place, its target and its prediction. */
  record Case(String file, int line, double target, double predicted) implements Serializable {
    double residual() {
      return target - predicted;
    }
  }

  /** The farthest rows, and how many are far. */
  record Outliers(List<Case> worst, long count) implements Serializable {}

  private interface Question<R> extends Serializable {
    R answer(Stream<Case> cases);
  }

  private <R> List<R> ask(long stride, Question<R> question) {
    List<Input> inputs = data.ordered();
    Target target = data.target();
    Loss.Response response = design.loss().response();
    double[] coefficients = fit.coefficients();
    double intercept = fit.intercept();
    return data.parts()
        .map(
            part -> {
              Fold.Rows rows = Fold.ALL.rows(part, target);
              int[] some =
                  IntStream.range(0, rows.rows().length).filter(i -> i % stride == 0).toArray();
              int[] places = Arrays.stream(some).map(i -> rows.rows()[i]).toArray();
              double[] t =
                  new Coder(part.name(), part.table(), inputs)
                      .fitted(places, coefficients, intercept);
              return question.answer(
                  IntStream.range(0, some.length)
                      .mapToObj(
                          k ->
                              new Case(
                                  part.name(),
                                  part.table().line(places[k]),
                                  rows.targets()[some[k]],
                                  response == Loss.Response.COUNT ? Math.exp(t[k]) : t[k])));
            },
            context);
  }

  /** Evenly spaced rows, as many as a plot can show. For classes, the prediction is the score. */
  List<Case> sample() {
    return ask(1 + data.rows() / MOST_DOTS, Stream::toList).stream().flatMap(List::stream).toList();
  }

  /**
   * The median absolute residual, as a normal deviation. Rows that the fit passes through do not
   * count.
   */
  double spread() {
    return 1.4826
        * Design.median(
            sample().stream()
                .filter(row -> Math.abs(row.residual()) > 1e-9 * Math.abs(row.target()))
                .mapToDouble(row -> Math.abs(row.residual()))
                .toArray());
  }

  boolean separates() {
    return !ask(1, cases -> cases.allMatch(row -> row.target() * row.predicted() > 0))
        .contains(false);
  }

  boolean vanishes() {
    return ask(1, cases -> cases.anyMatch(row -> row.target() == 0 && row.predicted() < 1e-6))
        .contains(true);
  }

  Outliers outliers(double spread) {
    List<Outliers> parts =
        ask(
            1,
            cases -> {
              List<Case> far =
                  cases
                      .filter(row -> spread > 0 && Math.abs(row.residual()) > FAR * spread)
                      .toList();
              return new Outliers(farthest(far.stream()), far.size());
            });
    return new Outliers(
        farthest(parts.stream().flatMap(part -> part.worst.stream())),
        parts.stream().mapToLong(Outliers::count).sum());
  }

  private static List<Case> farthest(Stream<Case> cases) {
    return cases
        .sorted(Comparator.comparingDouble(row -> -Math.abs(row.residual())))
        .limit(MOST_OUTLIERS)
        .toList();
  }
}
