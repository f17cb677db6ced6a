package dev.gapless.api.host;

import dev.gapless.api.Solver;
import java.util.ServiceLoader;
import org.osgi.annotation.versioning.ProviderType;

/** A solver for an application without a framework. Its plug-ins are those on the class path. */
@ProviderType
public interface LocalSolver extends Solver, AutoCloseable {
  /** Starts a solver, which the caller closes. One is enough for a whole application. */
  static LocalSolver start() {
    return ServiceLoader.load(LocalSolver.class, LocalSolver.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "no engine on the class path: depend on dev.gapless:gapless, or in a"
                        + " framework use the Solver service"));
  }

  /** Cancels the runs that are open and ends the solver's threads. */
  @Override
  void close();
}
