package dev.gapless.api;

import dev.gapless.api.problem.Point;
import java.util.List;
import java.util.Optional;

/**
 * The end of a solve.
 *
 * @param point the best point found
 * @param ray for {@link Status#INFEASIBLE}, the proof in its dual part; for {@link
 *     Status#UNBOUNDED}, the direction in its primal part
 * @param method the method that ran, never {@code auto}
 * @param products products with the operator or its adjoint, set-up and checks included
 * @param trace the state at the checks, thinned evenly in a long solve
 */
public record Result(
    Status status,
    Certificate certificate,
    Point point,
    Optional<Point> ray,
    String method,
    long iterations,
    long products,
    double seconds,
    List<Progress> trace) {

  /** Copies the trace. */
  public Result {
    trace = List.copyOf(trace);
  }

  /** The objective at the returned point. */
  public double objective() {
    return certificate.objective();
  }

  /** The same run with another verdict, for a family that has measured its answer afresh. */
  public Result with(Status newStatus, Certificate newCertificate, Point newPoint) {
    return new Result(
        newStatus, newCertificate, newPoint, ray, method, iterations, products, seconds, trace);
  }
}
