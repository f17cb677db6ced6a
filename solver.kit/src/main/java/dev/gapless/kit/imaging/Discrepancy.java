package dev.gapless.kit.imaging;

import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Morozov's discrepancy principle: the κ at which the answer misses the data by as much as the
 * noise does. It is found by secants on the logarithms, from rough solves that start from each
 * other.
 */
public final class Discrepancy {
  private static final int TRIALS = 8;
  private static final int STEPS = 100;

  /** The misfit is met to within this share. */
  private static final double CLOSE = 0.01;

  /** One trial moves κ by at most this logarithm, and all together by three times as much. */
  private static final double STRIDE = Math.log(4);

  /** An image with more samples keeps no point between solves, to stay within the heap. */
  private static final int LARGE = 8_000_000;

  private final Run run;
  private final Variable image;
  private final UnaryOperator<Problem> regularized;
  private @Nullable Point last;

  Discrepancy(Run run, Variable image, UnaryOperator<Problem> regularized) {
    this.run = run;
    this.image = image;
    this.regularized = regularized;
  }

  /**
   * Searches from a guess, and rounds to three digits.
   *
   * @param excess of an image: its misfit divided by the one that noise alone would give
   */
  public double find(
      double guess, DoubleFunction<Problem> term, ToDoubleFunction<double[]> excess) {
    // The choice must not depend on the method, or a comparison would solve different problems.
    Settings rough = Settings.defaults().withTolerance(1e-3).withMaxIterations(STEPS);
    double at = 0;
    double before = 0;
    double error = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Result result = run.solve(regularized.apply(term.apply(guess * Math.exp(at))), last, rough);
      last = image.shape().size() > LARGE ? null : result.point();
      double now =
          Math.log(Math.max(1e-9, excess.applyAsDouble(result.point().value(image.name()))));
      if (result.status() != Status.OPTIMAL && result.status() != Status.ITERATION_LIMIT) {
        break;
      }
      double slope = trial == 0 ? 0.4 : Math.max(0.02, (error - now) / (at - before));
      before = at;
      error = now;
      double step = Math.min(Math.max(now / slope, -STRIDE), STRIDE);
      at = Math.min(Math.max(at + step, -3 * STRIDE), 3 * STRIDE);
      if (Math.abs(now) <= CLOSE || Math.abs(at - before) <= CLOSE) {
        break;
      }
    }
    return Double.parseDouble(String.format(Locale.ROOT, "%.2e", guess * Math.exp(at)));
  }

  /** The point of the last trial. */
  @Nullable Point last() {
    return last;
  }
}
