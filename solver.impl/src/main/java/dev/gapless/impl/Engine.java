package dev.gapless.impl;

import dev.gapless.api.Catalog;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Solver;

/** The solver: a catalogue of plug-ins and a pool of threads. */
public final class Engine implements Solver, AutoCloseable {
  private final Catalog catalog;
  private final ThreadPool pool;

  /** A solver with a thread for each processor. */
  public Engine(Catalog catalog) {
    this(catalog, Runtime.getRuntime().availableProcessors());
  }

  /** A solver whose runs use up to this many threads, the caller's included. */
  public Engine(Catalog catalog, int threads) {
    this.catalog = catalog;
    this.pool = new ThreadPool(Math.max(1, threads));
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public Run open(Settings settings) {
    return new EngineRun(new PinnedCatalog(catalog), pool.team(settings.threads()), settings);
  }

  /** Ends the threads. A run that is still open goes on with its caller's thread alone. */
  @Override
  public void close() {
    pool.close();
  }
}
