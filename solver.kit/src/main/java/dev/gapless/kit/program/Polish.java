package dev.gapless.kit.program;

/** Solves the optimality conditions on the limits that a nearly optimal pair presses against. */
final class Polish {
  /**
   * Small against balanced data, so that the step is nearly the shortest that solves the equations.
   */
  private static final double PROXIMITY = 1e-7;

  private static final int ROUNDS = 3;

  private Polish() {}

  /** The pair on the optimal face, if the limits were guessed rightly; whoever asks must check. */
  static double[] of(Newton newton, double[] start) {
    Form form = newton.form();
    int n = form.columns();
    double[] pair = start.clone();
    double[] image = form.image(pair);
    double[] sizes = new double[pair.length];
    double[] ends = new double[pair.length];
    for (int k = 0; k < pair.length; k++) {
      double pushed = k < n ? pair[k] - image[k] : image[k] + pair[k];
      ends[k] = form.clip(k, pushed);
      boolean active = ends[k] == form.lower()[k] || ends[k] == form.upper()[k];
      if (active == (k < n)) {
        pair[k] = k < n ? ends[k] : 0;
        sizes[k] = Form.INFINITY;
      }
    }
    newton.factor(sizes, k -> PROXIMITY);
    for (int round = 0; round < ROUNDS; round++) {
      double[] side = form.image(pair);
      for (int k = 0; k < pair.length; k++) {
        side[k] = sizes[k] > 0 ? 0 : (k < n ? 0 : ends[k]) - side[k];
      }
      double[] step = newton.solve(side);
      for (int k = 0; k < pair.length; k++) {
        pair[k] += step[k];
      }
    }
    for (int j = 0; j < n; j++) {
      pair[j] = form.clip(j, pair[j]);
    }
    return pair;
  }
}
