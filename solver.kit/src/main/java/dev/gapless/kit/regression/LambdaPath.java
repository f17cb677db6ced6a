package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Settings;
import dev.gapless.api.problem.Point;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits at falling values of λ, each started from the one before. */
final class LambdaPath {
  private LambdaPath() {}

  /** Values evenly spaced in their logarithm, from the summit down. */
  static double[] lambdas(
      Summit summit, Data data, Design design, Arguments arguments, Context context) {
    double ratio =
        arguments.has("path-ratio")
            ? arguments.number("path-ratio")
            : defaultRatio(summit, data, design, context);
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

  /**
   * A column in small units enters late, so with enough rows the path goes further by the decades
   * between the columns' sizes.
   */
  private static double defaultRatio(Summit summit, Data data, Design design, Context context) {
    return (data.rows() < Input.width(data.inputs()) ? 1e-2 : 1e-3 / spread(data, design, context))
        * (summit.zeroes() ? 1 : 1e-3);
  }

  private static double spread(Data data, Design design, Context context) {
    Block block = design.blocks().get(0);
    Moments moments = Design.moments(data, block.inputs(), Fold.ALL, context);
    DoubleSummaryStatistics sizes =
        IntStream.range(0, block.width())
            .mapToDouble(
                j ->
                    block.scales()[j]
                        * Math.sqrt(
                            moments.squares()[j]
                                / (data.sparse() && block.scales()[j] == 1
                                    ? moments.filled()[j]
                                    : moments.weight())))
            .filter(size -> size > 0)
            .summaryStatistics();
    return sizes.getCount() == 0
        ? 1
        : Math.pow(10, Math.min(9, Math.floor(Math.log10(sizes.getMax() / sizes.getMin()))));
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
