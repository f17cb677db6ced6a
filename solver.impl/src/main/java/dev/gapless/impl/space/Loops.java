package dev.gapless.impl.space;

/** Elementwise loops, each in a method of its own so that it is compiled early and vectorised. */
final class Loops {
  private Loops() {}

  static void scale(double[] out, double a, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * x[i];
    }
  }

  static void pair(double[] out, double a, double[] x, double b, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  static void triple(
      double[] out,
      double a,
      double[] x,
      double b,
      double[] y,
      double c,
      double[] z,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      out[i] = a * x[i] + b * y[i] + c * z[i];
    }
  }

  static void multiply(double[] out, double[] weights, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] *= weights[i];
    }
  }

  static void addWeighted(double[] out, double a, double[] weights, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += a * weights[i] * x[i];
    }
  }

  /** Sets entries from pairs of index and value. */
  static void assign(double[] out, double[] pairs) {
    for (int k = 0; k < pairs.length; k += 2) {
      out[(int) pairs[k]] = pairs[k + 1];
    }
  }
}
