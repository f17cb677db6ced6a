package dev.gapless.bench.papers;

import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.problem.Problem;

/**
 * A problem with its certified optimum, and the lengths that the bounds need. Every run starts at
 * 0.
 *
 * @param norm {@code ‖K‖}, as the methods estimate it
 * @param dx {@code ‖x*‖}
 * @param dy {@code ‖y*‖}
 */
record Reference(Problem problem, double optimum, double norm, double dx, double dy) {
  /** The gap to which the optimum is proven; smaller errors are shown as this. */
  static final double ACCURACY = 1e-10;

  static Reference of(Run run, Problem problem) {
    Result result = run.solve(problem, null, Settings.defaults().withTolerance(ACCURACY));
    if (result.status() != Status.OPTIMAL) {
      throw new IllegalStateException("the reference solve ended with " + result.certificate());
    }
    return new Reference(
        problem,
        result.objective(),
        run.saddle(problem, Plan.in(Metric.PLAIN)).norm(),
        length(result.point().value("x")),
        length(result.point().multipliers("loss")));
  }

  static double length(double[] x) {
    return Math.sqrt(Kernels.SCALAR.dot(x, 0, x, 0, x.length));
  }

  /** {@code (‖K‖ ‖x*‖)²}. */
  double reach() {
    return Math.pow(norm * dx, 2);
  }

  double error(double objective) {
    return Math.max(ACCURACY, (objective - optimum) / optimum);
  }
}
