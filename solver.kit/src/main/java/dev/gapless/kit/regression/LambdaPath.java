package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Settings;
import dev.gapless.api.problem.Point;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Fits at falling values of λ, each started from the one before. */
final class LambdaPath {
  private LambdaPath() {}

  /** Values evenly spaced in their logarithm, from the summit down. */
  static double[] lambdas(Summit summit, Data data, Arguments arguments) {
    double ratio =
        (data.rows() < Input.width(data.inputs()) ? 1e-2 : 1e-3) * (summit.zeroes() ? 1 : 1e-3);
    ratio = arguments.has("path-ratio") ? arguments.number("path-ratio") : ratio;
    double last = arguments.has("lambda") ? arguments.number("lambda") : ratio * summit.lambda();
    if (last >= summit.lambda()) {
      return new double[] {last};
    }
    double[] lambdas = new double[arguments.integer("path-length")];
    double fall = last > 0 ? last / summit.lambda() : ratio;
    Arrays.setAll(lambdas, k -> summit.lambda() * Math.pow(fall, k / (lambdas.length - 1.0)));
    lambdas[lambdas.length - 1] = last;
    return lambdas;
  }

  /** Hands over each fit, until the values end, the run is stopped or the taker has had enough. */
  static void walk(
      Fitter fitter,
      double[] lambdas,
      @Nullable Point first,
      Settings settings,
      Predicate<Fit> taker) {
    Point start = first;
    for (double lambda : lambdas) {
      Fit fit = fitter.fit(lambda, start, settings);
      start = fit.result().point();
      if (!taker.test(fit) || fit.isStopped()) {
        return;
      }
    }
  }
}
