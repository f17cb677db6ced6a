package dev.gapless.launcher.cli;

import java.util.function.BooleanSupplier;
import org.jline.utils.Signals;

/** While open, the first Ctrl-C or TERM cancels the work, and a second ends the process. */
final class Interruption implements BooleanSupplier, AutoCloseable {
  private static final int KILLED_BY_INTERRUPT = 130;

  /** A signal sent to a process group can arrive twice; a person cannot press that fast. */
  private static final long ECHO_NANOS = 200_000_000;

  private final Object formerInterrupt;
  private final Object formerTerminate;
  private volatile boolean cancelled;
  private long cancelledAt;

  Interruption() {
    formerInterrupt = Signals.register("INT", this::signal);
    formerTerminate = Signals.register("TERM", this::signal);
  }

  private synchronized void signal() {
    if (!cancelled) {
      cancelledAt = System.nanoTime();
      cancelled = true;
    } else if (System.nanoTime() - cancelledAt > ECHO_NANOS) {
      System.exit(KILLED_BY_INTERRUPT);
    }
  }

  @Override
  public boolean getAsBoolean() {
    return cancelled;
  }

  @Override
  public void close() {
    Signals.unregister("INT", formerInterrupt);
    Signals.unregister("TERM", formerTerminate);
  }
}
