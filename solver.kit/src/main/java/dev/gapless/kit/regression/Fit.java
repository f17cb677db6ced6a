package dev.gapless.kit.regression;

import dev.gapless.api.Result;
import dev.gapless.api.Status;
import dev.gapless.api.problem.Point;
import java.util.Arrays;
import java.util.Map;

/**
 * A solution in the data's own units.
 *
 * @param coefficients in the order of {@link Data#ordered}
 */
record Fit(double lambda, double intercept, double[] coefficients, Result result) {
  long nonzeros() {
    return Arrays.stream(coefficients).filter(value -> value != 0).count();
  }

  /** Whether the run must end here. */
  boolean isStopped() {
    return result.status() == Status.TIME_LIMIT || result.status() == Status.CANCELLED;
  }

  /** Without what grows with the rows, since a path keeps every fit. */
  Fit brief() {
    return new Fit(
        lambda,
        intercept,
        coefficients,
        result.with(
            result.status(), result.certificate(), new Point(result.point().primal(), Map.of())));
  }
}
