package dev.gapless.api;

import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One piece of work, which may take many solves. It holds on to the plug-ins that it has used, and
 * shares factorisations between problems that have the same operator. For one thread at a time.
 */
@ProviderType
public interface Run extends Context, AutoCloseable {
  /** The settings that the run was opened with. */
  Settings settings();

  /** Solves from the problem's own start. */
  default Result solve(Problem problem) {
    return solve(problem, null, settings());
  }

  /** Solves from an earlier point, whose variables and terms are matched by name. */
  default Result solve(Problem problem, @Nullable Point start) {
    return solve(problem, start, settings());
  }

  /**
   * Solves with another method, tolerance, iteration limit or listener. The run's time limit,
   * cancellation and threads stay in force.
   *
   * @throws InputException if the method cannot take the problem; the message names one that can
   */
  Result solve(Problem problem, @Nullable Point start, Settings settings);

  /** Measures a point that was found elsewhere, exactly as a solve would measure its own. */
  Certificate certify(Problem problem, Point point);

  /**
   * Tests a direction that was found elsewhere, as a solve would test its own.
   *
   * @param claim {@link Status#INFEASIBLE}, to test its multipliers; or {@link Status#UNBOUNDED},
   *     to test its variables, which proves the claim only if some point is feasible
   * @return the cleaned ray, as {@link Result#ray} holds it; empty if it proves nothing
   */
  Optional<Point> certifyRay(Problem problem, Status claim, Point direction);

  /** {@code Kᵀy} for the multipliers of a point, by variable; it works on spread terms too. */
  Map<String, double[]> adjoint(Problem problem, Point point);

  /** The problem as a method with this plan sees it, for stepping a method by hand. */
  Saddle saddle(Problem problem, Plan plan);

  /** Lets go of the plug-ins and the factorisations. */
  @Override
  void close();
}
