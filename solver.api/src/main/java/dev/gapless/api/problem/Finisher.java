package dev.gapless.api.problem;

import dev.gapless.api.Certificate;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Proposes a better point from a nearly optimal one, say by solving on its active set. The engine
 * certifies a proposal like any iterate and keeps it only if it is better, so it may be a guess. It
 * also tests it as a ray that proves the problem infeasible or unbounded.
 */
@ConsumerType
@FunctionalInterface
public interface Finisher {
  /**
   * Called now and then, ever more rarely.
   *
   * @param budget about how many multiplications the attempt may cost
   */
  Optional<Point> propose(Point point, Certificate certificate, double budget);
}
