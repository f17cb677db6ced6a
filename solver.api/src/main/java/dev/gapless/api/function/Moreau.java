package dev.gapless.api.function;

/** Moreau's identity: {@code prox[t f*](y) = y − t prox[f/t](y/t)}. */
final class Moreau {
  private Moreau() {}

  static void proxConjugate(
      ConvexFunction function, double step, double[] y, int from, int to, double[] scratch) {
    for (int i = from; i < to; i++) {
      y[i] /= step;
      scratch[i - from] = y[i];
    }
    function.prox(1 / step, y, from, to);
    for (int i = from; i < to; i++) {
      y[i] = step * (scratch[i - from] - y[i]);
    }
  }
}
