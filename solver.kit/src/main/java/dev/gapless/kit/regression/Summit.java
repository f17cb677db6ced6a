package dev.gapless.kit.regression;

import dev.gapless.api.Call;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.Traits;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Where a path begins: the least λ at which every penalised coefficient is 0.
 *
 * @param zeroes whether there is such a λ; a ridge has none, and begins where it gains a hundredth
 * @param empty the best fit without the penalised columns
 */
record Summit(double lambda, boolean zeroes, Result empty) {
  /** At the very edge a piecewise linear loss has other solutions beside 0. */
  private static final double MARGIN = 1 + 1e-4;

  static Summit of(Fitter fitter, Penalty penalty, Run run) {
    Block block = fitter.design().blocks().get(0);
    Shape shape = Shape.of(block.width());
    Settings settings = run.settings();
    Settings automatic =
        Settings.defaults()
            .withTolerance(Math.min(1e-9, settings.tolerance()))
            .withMaxIterations(5000);
    // Limits may keep a coefficient from 0; it then begins as near as it can.
    double[][] limits = penalty.limits(block);
    double[] least = new double[block.width()];
    Arrays.setAll(least, j -> Math.min(Math.max(0, limits[0][j]), limits[1][j]));
    Result empty =
        fitter.solve(
            fitter.problem(
                run.function(Call.of("box").with("lower", least).with("upper", least), shape)),
            null,
            automatic);
    double[] pull =
        Objects.requireNonNull(
            run.adjoint(fitter.lossAlone(), empty.point()).get(block.variable()));
    Arrays.setAll(pull, j -> -pull[j]);
    double length = Math.sqrt(Kernels.SCALAR.dot(pull, 0, pull, 0, pull.length));
    if (!(length > 0)) {
      return new Summit(1, true, empty);
    }
    // 0 is a solution exactly when the prox of λP takes the loss's pull to 0. The pull is shrunk,
    // with the step, so that only the penalty's slopes at 0 count.
    DoublePredicate zeroes =
        lambda -> {
          double[] moved = Arrays.stream(pull).map(value -> value * 0x1p-40).toArray();
          fitter.limited(Calculus.scaled(penalty.function(), lambda), block).prox(0x1p-40, moved);
          return IntStream.range(0, moved.length)
              .allMatch(j -> moved[j] == 0 || moved[j] == least[j]);
        };
    double low = 1e-12 * length;
    double high = 1e12 * length;
    if (!zeroes.test(high)) {
      double size = Math.abs(empty.objective());
      return new Summit(size > 0 ? 100 * length * length / size : length, false, empty);
    }
    while (high > low * (1 + 1e-9)) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (zeroes.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    Traits loss = fitter.loss().function().traits();
    boolean kinked =
        loss.isElementwise()
            && loss.isLipschitz()
            && !loss.isSmooth()
            && Arrays.stream(least).allMatch(value -> value == 0);
    return new Summit(
        MARGIN * (kinked ? sharpened(high, empty, fitter, penalty) : high), true, empty);
  }

  /**
   * Tied targets leave a kinked loss many pulls, and the solver's need not be the weakest. The edge
   * is the greatest ratio of a fit's gain to its penalty, which Dinkelbach's iteration climbs to.
   */
  private static double sharpened(double most, Result empty, Fitter fitter, Penalty penalty) {
    if (!penalty.function().traits().isHomogeneous()) {
      return most;
    }
    Settings settings = Settings.defaults().withTolerance(1e-8).withMaxIterations(2000);
    double edge = 0;
    double lambda = 0.99 * most;
    for (int round = 0; round < 16; round++) {
      Result result = fitter.solve(fitter.problem(lambda), empty.point(), settings);
      double gain = empty.objective() - result.objective();
      if (result.status() != Status.OPTIMAL) {
        return most;
      } else if (gain > 3e-8 * Math.abs(empty.objective())) {
        edge =
            Math.min(
                most,
                lambda + gain / penalty.function().value(result.point().value(Design.PENALIZED)));
        lambda = edge;
      } else if (edge > 0) {
        return edge;
      } else {
        lambda /= 2;
      }
    }
    return most;
  }
}
