package dev.gapless.impl;

import dev.gapless.api.compute.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The solver's threads. They start on first use, block while idle, and end when the pool closes.
 */
final class ThreadPool implements AutoCloseable {
  /**
   * How long a thread looks for more work before it blocks. The passes of a step follow each other
   * faster than a blocked thread wakes; a longer wait would starve other processes.
   */
  private static final long PATIENCE_NANOS = 200_000;

  private final Worker[] workers;
  private volatile boolean closed;

  ThreadPool(int threads) {
    workers = new Worker[threads - 1];
    Arrays.setAll(workers, Worker::new);
  }

  /** Workers for one run, which use its own thread and up to {@code threads - 1} of the pool's. */
  Workers team(int threads) {
    return new Team(threads == 0 ? workers.length : Math.min(workers.length, threads - 1));
  }

  @Override
  public void close() {
    closed = true;
    for (Worker worker : workers) {
      worker.end();
    }
  }

  private static void pause(long since) {
    if (System.nanoTime() - since < 5_000) {
      Thread.onSpinWait();
    } else {
      // Yielding gives the core to anyone who wants it, which plain spinning would not.
      giveWay();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck")
  private static void giveWay() {
    Thread.yield();
  }

  private final class Team implements Workers {
    private final int helpers;
    private final AtomicInteger joined = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();

    /**
     * The unclaimed indices, as the first in the upper half and the end in the lower. The caller
     * takes from the front and helpers from the back, so that each meets the same data in every
     * pass.
     */
    private final AtomicLong open = new AtomicLong();

    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable IntConsumer task;
    private volatile @Nullable Thread waiting;

    Team(int helpers) {
      this.helpers = helpers;
    }

    @Override
    public void run(int count, IntConsumer work) {
      if (count <= 1 || helpers == 0 || task != null) {
        for (int index = 0; index < count; index++) {
          work.accept(index);
        }
        return;
      }
      task = work;
      unfinished.set(count);
      open.set(count);
      for (int w = 0; w < workers.length && joined.get() < Math.min(helpers, count - 1); w++) {
        workers[w].invite(this);
      }
      drain(true);
      await();
      task = null;
      Throwable thrown = failure.getAndSet(null);
      if (thrown instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (thrown instanceof Error error) {
        throw error;
      }
    }

    boolean hasWork() {
      long range = open.get();
      return (int) (range >>> 32) < (int) range;
    }

    void drain(boolean front) {
      for (long range = open.get(); (int) (range >>> 32) < (int) range; range = open.get()) {
        if (open.compareAndSet(range, front ? range + (1L << 32) : range - 1)) {
          perform(front ? (int) (range >>> 32) : (int) range - 1);
        }
      }
    }

    private void perform(int index) {
      try {
        if (failure.get() == null) {
          Objects.requireNonNull(task).accept(index);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      } finally {
        if (unfinished.decrementAndGet() == 0) {
          LockSupport.unpark(waiting);
        }
      }
    }

    private void await() {
      long since = System.nanoTime();
      while (unfinished.get() > 0 && System.nanoTime() - since < PATIENCE_NANOS) {
        pause(since);
      }
      if (unfinished.get() > 0) {
        waiting = Thread.currentThread();
        while (unfinished.get() > 0) {
          LockSupport.park(this);
        }
        waiting = null;
      }
    }
  }

  private final class Worker implements Runnable {
    private final int number;
    private final AtomicReference<@Nullable Team> team = new AtomicReference<>();
    private @Nullable Thread thread;

    Worker(int number) {
      this.number = number;
    }

    void invite(Team inviting) {
      if (team.get() == null && team.compareAndSet(null, inviting)) {
        inviting.joined.incrementAndGet();
        wake();
      }
    }

    private synchronized void wake() {
      if (thread == null && !closed) {
        thread = new Thread(null, this, "gapless-worker-" + (number + 1), 0, false);
        thread.setDaemon(true);
        // Whatever the first caller had there would otherwise live as long as the pool.
        thread.setContextClassLoader(null);
        thread.start();
      }
      LockSupport.unpark(thread);
    }

    @Override
    public void run() {
      while (!closed) {
        if (!serve()) {
          LockSupport.park(this);
        }
      }
    }

    private boolean serve() {
      Team served = team.get();
      if (served == null) {
        return false;
      }
      for (long since = System.nanoTime(); System.nanoTime() - since < PATIENCE_NANOS; ) {
        if (served.hasWork()) {
          served.drain(false);
          since = System.nanoTime();
        } else {
          pause(since);
        }
      }
      team.set(null);
      served.joined.decrementAndGet();
      if (served.hasWork() && served.joined.get() < served.helpers) {
        invite(served);
      }
      return true;
    }

    void end() {
      Thread running;
      synchronized (this) {
        running = thread;
      }
      if (running != null) {
        LockSupport.unpark(running);
        try {
          running.join(5_000);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
