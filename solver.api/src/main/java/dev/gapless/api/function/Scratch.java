package dev.gapless.api.function;

/** Room for a copy of a range, for each of the threads that work on a separable function. */
final class Scratch {
  @SuppressWarnings("ThreadLocalUsage") // Nested functions must not share it.
  private final ThreadLocal<double[]> arrays = new ThreadLocal<>();

  /** An array that begins with the range, and is this thread's until its next call. */
  double[] copyOf(double[] x, int from, int to) {
    double[] array = arrays.get();
    if (array == null || array.length < to - from) {
      array = new double[to - from];
      arrays.set(array);
    }
    System.arraycopy(x, from, array, 0, to - from);
    return array;
  }
}
