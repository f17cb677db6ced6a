package dev.gapless.impl.host;

import dev.gapless.api.Settings;
import dev.gapless.api.host.LocalSolver;
import dev.gapless.impl.catalog.ClassPathCatalog;
import org.jspecify.annotations.NullMarked;

/** The solver that {@link LocalSolver#start} finds. */
@NullMarked
public final class ClassPathSolver extends HostedSolver implements LocalSolver {
  /** A solver over the class path, whose default settings send warnings to the system's logger. */
  public ClassPathSolver() {
    super(new ClassPathCatalog());
    configure(Settings.defaults().withWarnings(HostLog::warnSystem));
  }

  @Override
  public void close() {
    end();
  }
}
