package dev.gapless.simd;

import org.jspecify.annotations.NullMarked;

/**
 * Keeps calls from one vector kernel until it is fast. The Vector API is some fifty times slower
 * than a plain loop before the optimising compiler has seen it, and merely loading it takes longer
 * than a small solve. So a kernel is trained on another thread, and only once it has had enough
 * work.
 */
@NullMarked
final class Gate {
  /** Multiplications on the plain loop, a few milliseconds' worth, after which training begins. */
  private static final long ENOUGH = 8_000_000;

  final Drill drill;
  private final Trainer trainer;
  private volatile boolean open;
  private volatile boolean requested;

  /** Racy on purpose: a lost update only delays the training. */
  private long work;

  Gate(Trainer trainer, Drill drill) {
    this.trainer = trainer;
    this.drill = drill;
  }

  boolean passes(long multiplications) {
    if (open) {
      return true;
    }
    if (!requested && (work += multiplications) > ENOUGH) {
      request();
    }
    return false;
  }

  synchronized void request() {
    if (!requested) {
      requested = true;
      trainer.train(this);
    }
  }

  void open() {
    open = true;
  }
}
