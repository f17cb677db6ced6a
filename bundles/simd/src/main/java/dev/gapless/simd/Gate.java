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
  /**
   * Multiplications on the plain loop after which training begins. They take about as long as the
   * training does, so a solve that ends soon after has lost no more than it had spent.
   */
  private static final long ENOUGH = 400_000_000;

  /** The same once the Vector API is loaded, which is most of the cost. */
  private static final long ENOUGH_LATER = 40_000_000;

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
    if (!requested && (work += multiplications) > (trainer.hasOpened() ? ENOUGH_LATER : ENOUGH)) {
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
