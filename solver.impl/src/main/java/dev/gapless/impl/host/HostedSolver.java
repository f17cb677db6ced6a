package dev.gapless.impl.host;

import dev.gapless.api.Catalog;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;
import dev.gapless.impl.Engine;
import org.jspecify.annotations.NullMarked;

/** An engine under a host's rules: its defaults, its limit on threads, and its end. */
@NullMarked
abstract class HostedSolver implements Solver {
  private final Engine engine;
  private volatile Settings defaults = Settings.defaults();
  private volatile boolean ended;

  HostedSolver(Catalog catalog) {
    engine = new Engine(catalog);
  }

  /** Sets the defaults, whose number of threads is also the most that a later run gets. */
  final void configure(Settings settings) {
    defaults = settings;
  }

  @Override
  public final Catalog catalog() {
    return engine.catalog();
  }

  @Override
  public final Settings defaults() {
    return defaults;
  }

  @Override
  public final Run open(Settings settings) {
    if (ended) {
      throw new IllegalStateException("the solver has been stopped");
    }
    int most = defaults.threads();
    boolean over = most > 0 && (settings.threads() == 0 || settings.threads() > most);
    return engine.open(
        (over ? settings.withThreads(most) : settings)
            .withCancellation(() -> ended || settings.cancellation().getAsBoolean()));
  }

  /** Cancels the open runs, and ends the threads. */
  final void end() {
    ended = true;
    engine.close();
  }
}
