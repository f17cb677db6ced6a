package dev.gapless.api.family;

import dev.gapless.api.Run;
import org.osgi.annotation.versioning.ConsumerType;

/** A family's data, in memory and ready to be solved. */
@ConsumerType
@FunctionalInterface
public interface Task {
  /**
   * Builds the problem, solves it once or many times, and reads the answer off the result. It may
   * be called again with another run, to compare methods.
   */
  Outcome solve(Run run);
}
