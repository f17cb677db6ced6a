package dev.gapless.simd;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** Drills kernels on a thread of its own until they are compiled, and ends when none is left. */
@NullMarked
final class Trainer implements Runnable {
  /** After this many rounds a kernel stays closed: this JVM or processor cannot make it fast. */
  private static final int MOST_ROUNDS = 3000;

  /** Rounds without a pause, by when the compiler has been asked; later ones only wait for it. */
  private static final int EAGER_ROUNDS = 40;

  private final Map<Gate, Integer> rounds = new LinkedHashMap<>();
  private @Nullable Thread thread;
  private volatile boolean stopped;
  private volatile boolean opened;

  static boolean seesVectorApi() {
    try {
      Class.forName("jdk.incubator.vector.VectorSpecies", false, Trainer.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  boolean hasOpened() {
    return opened;
  }

  synchronized void train(Gate gate) {
    rounds.put(gate, 0);
    if (thread == null && !stopped) {
      thread = new Thread(null, this, "gapless-kernel-trainer", 0, false);
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    for (Map<Gate, Integer> open = pending(); !open.isEmpty(); open = pending()) {
      boolean eager = false;
      for (Map.Entry<Gate, Integer> entry : open.entrySet()) {
        boolean fast = entry.getKey().drill.outrunsScalar();
        if (fast) {
          entry.getKey().open();
          opened = true;
        }
        record(entry.getKey(), fast ? MOST_ROUNDS : entry.getValue() + 1);
        eager |= entry.getValue() < EAGER_ROUNDS;
      }
      if (!eager) {
        LockSupport.parkNanos(4_000_000);
      }
    }
  }

  private synchronized Map<Gate, Integer> pending() {
    if (stopped || rounds.isEmpty()) {
      thread = null;
      return Map.of();
    }
    return new LinkedHashMap<>(rounds);
  }

  private synchronized void record(Gate gate, int count) {
    if (count >= MOST_ROUNDS) {
      rounds.remove(gate);
    } else {
      rounds.put(gate, count);
    }
  }

  void await() {
    Thread running;
    synchronized (this) {
      running = thread;
    }
    try {
      if (running != null) {
        running.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void stop() {
    stopped = true;
    await();
  }
}
