package dev.gapless.impl.finish;

/** The kinks ahead on an edge, nearest first. A step passes few of them, so they form a heap. */
final class Crossings {
  private final int[] movers;
  private final double[] steps;
  private int count;

  Crossings(int most) {
    movers = new int[most + 1];
    steps = new double[most + 1];
  }

  void clear() {
    count = 0;
  }

  /** Half of all kinks lie ahead, so a branch on that would be mispredicted. */
  void add(boolean ahead, int mover, double step) {
    movers[count] = mover;
    steps[count] = step;
    count += ahead ? 1 : 0;
  }

  void order() {
    for (int at = count / 2 - 1; at >= 0; at--) {
      sink(at, movers[at], steps[at]);
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  double nearest() {
    return Math.max(0, steps[0]);
  }

  /** Removes the nearest, and returns its mover. */
  int take() {
    int mover = movers[0];
    count--;
    sink(0, movers[count], steps[count]);
    return mover;
  }

  private void sink(int from, int mover, double step) {
    int at = from;
    for (int child = 2 * at + 1; child < count; child = 2 * at + 1) {
      child += child + 1 < count && steps[child + 1] < steps[child] ? 1 : 0;
      if (!(steps[child] < step)) {
        break;
      }
      movers[at] = movers[child];
      steps[at] = steps[child];
      at = child;
    }
    movers[at] = mover;
    steps[at] = step;
  }
}
