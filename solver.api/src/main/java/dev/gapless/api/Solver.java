package dev.gapless.api;

import dev.gapless.api.problem.Problem;
import org.osgi.annotation.versioning.ProviderType;

/** The solver service. It is safe for concurrent callers. */
@ProviderType
public interface Solver {
  /** The plug-ins that are available now. */
  Catalog catalog();

  /** Opens a run, which the caller closes. */
  Run open(Settings settings);

  /** Solves one problem. */
  default Result solve(Problem problem, Settings settings) {
    try (Run run = open(settings)) {
      return run.solve(problem);
    }
  }
}
