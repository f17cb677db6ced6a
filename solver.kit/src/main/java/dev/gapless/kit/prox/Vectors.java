package dev.gapless.kit.prox;

import dev.gapless.api.compute.Kernels;

/** Arithmetic on whole arrays. */
public final class Vectors {
  private Vectors() {}

  /** {@code ⟨x, y⟩}. */
  public static double dot(double[] x, double[] y) {
    return Kernels.SCALAR.dot(x, 0, y, 0, x.length);
  }

  /** {@code ‖x‖₂}. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** {@code ‖x − y‖₂}. */
  public static double distance(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return Math.sqrt(sum);
  }

  /** {@code Σ x_i}. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += entry;
    }
    return sum;
  }

  /** {@code ‖x‖₁}. */
  public static double sumAbs(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /** The greatest entry. */
  public static double max(double[] x) {
    double most = Double.NEGATIVE_INFINITY;
    for (double entry : x) {
      most = Math.max(most, entry);
    }
    return most;
  }

  /** {@code ‖x‖∞}. */
  public static double maxAbs(double[] x) {
    double most = 0;
    for (double entry : x) {
      most = Math.max(most, Math.abs(entry));
    }
    return most;
  }

  /** {@code x = factor x}. */
  public static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** {@code out += factor x}. */
  public static void add(double factor, double[] x, double[] out) {
    Kernels.SCALAR.add(factor, x, 0, out, 0, x.length);
  }

  /** {@code out = x}; returns {@code out}. */
  public static double[] copy(double[] x, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
    return out;
  }
}
