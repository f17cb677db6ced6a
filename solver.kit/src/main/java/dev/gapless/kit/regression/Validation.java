package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Parts;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The loss on rows that a fit has not seen, for each λ.
 *
 * @param means the loss for each unit of weight, over the folds
 * @param errors the standard errors of those
 * @param status how the worst of the fits ended
 */
record Validation(int folds, double[] lambdas, double[] means, double[] errors, Status status) {
  /** The folds' fits only rank the values of λ, whose losses differ by far more than this. */
  private static final double TOLERANCE = 1e-4;

  static int folds(Data data, Arguments arguments) {
    Target target = data.target();
    int folds =
        arguments.has("cv") ? arguments.integer("cv") : (int) Math.max(2, Math.min(5, data.rows()));
    if (folds > data.rows()
        || (!target.classes().isEmpty() && Math.min(target.count(0), target.count(1)) < 2)) {
      throw new InputException(
          data.name()
              + ": there are too few rows"
              + (folds > data.rows() ? "" : " of one class")
              + " to choose lambda on "
              + folds
              + " folds; give --lambda");
    }
    return folds;
  }

  static Validation of(
      Data data, Design whole, Penalty penalty, double[] lambdas, Arguments arguments, Run run) {
    int folds = folds(data, arguments);
    Settings settings =
        run.settings().withTolerance(Math.max(TOLERANCE, run.settings().tolerance()));
    boolean sums = whole.loss().traits(run).isElementwise();
    List<double[]> scores = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    Status status = Status.OPTIMAL;
    for (int index = 0;
        index < folds && status != Status.TIME_LIMIT && status != Status.CANCELLED;
        index++) {
      Fold fold = new Fold(folds, index, arguments.integer("seed"), false);
      Design design = Design.of(data, whole.loss(), fold, arguments, run);
      double share = design.weight() / whole.weight();
      if (!(share > 0 && share < 1)) {
        continue;
      }
      // A sum grows with the rows and a norm with their root; λ must keep pace to mean the same.
      double[] own =
          Arrays.stream(lambdas)
              .map(lambda -> lambda * (sums ? share : Math.sqrt(share)))
              .toArray();
      List<Fit> fits = new ArrayList<>();
      LambdaPath.walk(
          new Fitter(data, design, penalty, true, run),
          own,
          null,
          settings,
          fit -> fits.add(fit.brief()));
      status = Study.worst(status, fits);
      if (fits.size() == own.length && !fits.get(fits.size() - 1).isStopped()) {
        double weight = whole.weight() - design.weight();
        double[] total = losses(data, design, fits, run);
        scores.add(
            Arrays.stream(total)
                .map(loss -> sums ? loss / weight : Math.sqrt(loss / weight))
                .toArray());
        weights.add(weight);
      }
    }
    return summary(lambdas, scores, weights, status);
  }

  /** The held-out loss of each fit; for a loss that is no sum, the sum of its parts' squares. */
  private static double[] losses(Data data, Design design, List<Fit> fits, Context context) {
    Block columns = Block.plain("", data.ordered(), data.sparse());
    double[][] coefficients = fits.stream().map(Fit::coefficients).toArray(double[][]::new);
    double[] intercepts = fits.stream().mapToDouble(Fit::intercept).toArray();
    double[] total = new double[intercepts.length];
    for (double[] part :
        data.parts()
            .map(part -> losses(part, design, columns, coefficients, intercepts), context)) {
      Kernels.SCALAR.add(1, part, 0, total, 0, total.length);
    }
    return total;
  }

  private static double[] losses(
      Parts.Part part, Design design, Block columns, double[][] coefficients, double[] intercepts) {
    Fold.Rows rows = design.fold().rest().rows(part, design.target());
    double[] losses = new double[intercepts.length];
    if (rows.rows().length == 0) {
      return losses;
    }
    double[] t = new double[rows.rows().length];
    Arrays.fill(t, 1);
    Operator product = part.context().operator(columns.matrix(part, rows.rows(), t));
    ConvexFunction loss = design.loss().function(rows.targets(), rows.weights(), part.context());
    boolean sums = loss.traits().isElementwise();
    for (int k = 0; k < losses.length; k++) {
      double intercept = intercepts[k];
      product.apply(coefficients[k], t);
      Arrays.setAll(t, i -> t[i] + intercept);
      if (design.shiftsTarget()) {
        Arrays.setAll(
            t, i -> (t[i] - rows.targets()[i]) * (sums ? 1 : Math.sqrt(rows.weights()[i])));
      }
      losses[k] = Math.pow(loss.value(t), sums ? 1 : 2);
    }
    return losses;
  }

  private static Validation summary(
      double[] lambdas, List<double[]> scores, List<Double> weights, Status status) {
    double total = weights.stream().mapToDouble(Double::doubleValue).sum();
    double[] means = new double[lambdas.length];
    double[] errors = new double[lambdas.length];
    for (int k = 0; k < lambdas.length; k++) {
      for (int f = 0; f < scores.size(); f++) {
        means[k] += weights.get(f) / total * scores.get(f)[k];
      }
      for (int f = 0; f < scores.size(); f++) {
        errors[k] += weights.get(f) / total * Math.pow(scores.get(f)[k] - means[k], 2);
      }
      errors[k] = Math.sqrt(errors[k] / Math.max(1, scores.size() - 1));
    }
    return new Validation(scores.size(), lambdas, means, errors, status);
  }

  /** The place of the least loss; in a tie, that of the greater λ. */
  int best() {
    int best = 0;
    for (int k = 1; k < means.length; k++) {
      best = means[k] < means[best] ? k : best;
    }
    return best;
  }

  /** The place of the greatest λ whose loss is within one standard error of the least. */
  int simplest() {
    int best = best();
    return IntStream.range(0, best)
        .filter(k -> means[k] <= means[best] + errors[best])
        .findFirst()
        .orElse(best);
  }
}
