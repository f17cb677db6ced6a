package dev.gapless.impl.loop;

import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run's time limit and cancellation. The clock decides when to stop, and nothing else. */
public final class Deadline {
  private final Settings settings;
  private volatile long began;
  private volatile boolean started;
  private volatile boolean ignored;

  /** A deadline whose clock has not started. */
  public Deadline(Settings settings) {
    this.settings = settings;
  }

  /** Starts the clock, unless it runs already. */
  public void start() {
    if (!started) {
      began = System.nanoTime();
      started = true;
    }
  }

  /** Why the run must stop, or null. */
  public @Nullable Status reached() {
    if (settings.cancellation().getAsBoolean()) {
      return Status.CANCELLED;
    }
    return started && (System.nanoTime() - began) * 1e-9 >= settings.timeLimit()
        ? Status.TIME_LIMIT
        : null;
  }

  /** Throws if the run must stop. */
  public void check() {
    Status status = ignored ? null : reached();
    if (status != null) {
      throw new StoppedException(status);
    }
  }

  /** Does work that must finish even so, such as measuring the point that is returned. */
  public <T> T ignoring(Supplier<T> work) {
    boolean before = ignored;
    ignored = true;
    try {
      return work.get();
    } finally {
      ignored = before;
    }
  }
}
