package dev.gapless.kit.program;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.kit.sparse.SparseCholesky;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * The system {@code [Q + D, Aᵀ; A, −E]} of a form's optimality conditions, for diagonals that
 * change. An infinite diagonal entry holds its unknown at 0.
 */
final class Newton {
  private static final int MOST_REFINEMENTS = 10;

  /** A residual of balanced data that is not worth another solve. */
  private static final double NEGLIGIBLE = 1e-14;

  private final Kernels kernels;
  private final Form form;
  private final Matrix whole;
  private final SparseCholesky factor;
  private double[] diagonal = {};
  private double work;

  private Newton(Form form, Matrix whole, SparseCholesky factor, Kernels kernels) {
    this.kernels = kernels;
    this.form = form;
    this.whole = whole;
    this.factor = factor;
    work = 100.0 * whole.values().length + 20 * factor.entries();
  }

  /**
   * The system, unless a factorisation would take more multiplications than this, or too much
   * memory.
   */
  static Optional<Newton> of(Form form, double most, Context context) {
    Matrix whole = SparseCholesky.bordered(form.q(), form.a());
    int n = form.columns();
    // Taking the columns first leaves the normal equations, which are definite and so stable. Long
    // columns would fill them in, and wait for their turn.
    double longest = Math.max(40, 3 * Math.sqrt(form.size() - n));
    IntPredicate early =
        k ->
            k < n
                && form.q().start(k + 1) - form.q().start(k) <= 1
                && whole.start(k + 1) - whole.start(k) <= longest;
    Optional<SparseCholesky> normal = SparseCholesky.analyse(whole, early, most, context);
    // With many more rows than columns, another order is far cheaper.
    double cheaper = normal.map(found -> found.multiplications() / 4).orElse(most);
    Optional<SparseCholesky> other =
        cheaper > 200.0 * whole.values().length
            ? SparseCholesky.analyse(whole, k -> false, cheaper, context)
            : Optional.empty();
    return other.or(() -> normal).map(factor -> new Newton(form, whole, factor, context.kernels()));
  }

  Form form() {
    return form;
  }

  /** The multiplications since this was last asked. */
  double takeWork() {
    double done = work;
    work = 0;
    return done;
  }

  /** The multiplications of a factorisation. */
  double factorWork() {
    return factor.multiplications() + 4 * factor.entries();
  }

  /**
   * Factorises, with a little added to each diagonal to keep the pivots off 0.
   *
   * @param sizes the entries of {@code D} and then of {@code E}
   */
  void factor(double[] sizes, IntToDoubleFunction added) {
    int n = form.columns();
    diagonal = new double[sizes.length];
    double[] regular = new double[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      diagonal[k] = k < n ? sizes[k] : -sizes[k];
      regular[k] = diagonal[k] + (k < n ? 1 : -1) * added.applyAsDouble(k);
    }
    factor.factor(regular);
    work += factorWork();
  }

  /**
   * A solution of the system without what was added, by conjugate residuals with the factor as
   * preconditioner. They go on while they help.
   */
  double[] solve(double[] side) {
    double[] best = side.clone();
    approximate(best);
    double[] residual = new double[side.length];
    double miss = residual(side, best, residual);
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    for (int slow = 0; directions.size() < MOST_REFINEMENTS && slow < 2 && miss > NEGLIGIBLE; ) {
      double[] direction = residual.clone();
      approximate(direction);
      double[] image = new double[side.length];
      residual(new double[side.length], direction, image);
      for (int k = 0; k < images.size(); k++) {
        double overlap = share(image, images.get(k));
        kernels.add(-overlap, images.get(k), 0, image, 0, side.length);
        kernels.add(-overlap, directions.get(k), 0, direction, 0, side.length);
      }
      directions.add(direction);
      images.add(image);
      double[] trial = best.clone();
      kernels.add(-share(residual, image), direction, 0, trial, 0, side.length);
      double now = residual(side, trial, residual);
      if (!(now < 0.99 * miss)) {
        break;
      }
      slow += now > 0.5 * miss ? 1 : 0;
      best = trial;
      miss = now;
    }
    return best;
  }

  /** The multiple of the second vector that is nearest to the first. */
  private double share(double[] vector, double[] along) {
    return kernels.dot(vector, 0, along, 0, along.length)
        / kernels.dot(along, 0, along, 0, along.length);
  }

  private void approximate(double[] x) {
    factor.solve(x);
    work += 2 * factor.entries() + whole.values().length + 8.0 * x.length;
  }

  /** Writes the residual, with 0 for each entry that is only rounding, and returns its length. */
  private double residual(double[] side, double[] x, double[] out) {
    int[] indices = whole.indices();
    double[] values = whole.values();

    for (int i = 0; i < out.length; i++) {
      if (Double.isInfinite(diagonal[i])) {
        out[i] = 0;
        continue;
      }
      double sum = side[i] - diagonal[i] * x[i];
      double summands = Math.abs(side[i]) + Math.abs(diagonal[i] * x[i]);
      for (int k = whole.start(i), end = whole.start(i + 1); k < end; k++) {
        double product = values[k] * x[indices[k]];
        sum -= product;
        summands += Math.abs(product);
      }
      out[i] = Math.abs(sum) <= 2e-15 * summands ? 0 : sum;
    }
    return Math.sqrt(kernels.dot(out, 0, out, 0, out.length));
  }
}
