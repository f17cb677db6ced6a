package dev.gapless.problems.sdp;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.kit.program.SemidefiniteProgram;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.NullMarked;

/**
 * One square block in an interior-point step: its slack {@code S}, which stands in for {@code Σ x_i
 * F_i − F_0}, and its multiplier {@code Y}. Each entry of a diagonal block is a cell of order 1.
 */
@NullMarked
final class Cell {
  private final int n;
  private final Kernels kernels;

  /** The variables that occur here, and for each of them a row with the entries of its matrix. */
  private final int[] variables;

  private final Matrix matrices;
  private final double[] constant;
  private final double[] s;
  private final double[] y;
  private final double[] ds;
  private double[] dy;
  private double[] inverse = {};

  /** {@code Σ x_i F_i − F_0 − S}. */
  private double[] miss = {};

  /** What {@code Y} would become if {@code S} stayed as it is. */
  private double[] aim = {};

  /**
   * The cell of this order whose entries begin at a row of a block. It starts as in SDPT3, by Toh,
   * Todd and Tütüncü (1999).
   */
  Cell(SemidefiniteProgram.Block block, int first, int order, double[] cost, Kernels kernels) {
    this.n = order;
    this.kernels = kernels;
    Matrix all = block.coefficients();
    int size = n * n;
    variables =
        IntStream.range(first, first + size)
            .flatMap(
                i -> IntStream.range(all.start(i), all.start(i + 1)).map(k -> all.column(i, k)))
            .sorted()
            .distinct()
            .toArray();
    MatrixBuilder own = new MatrixBuilder();
    for (int i = first; i < first + size; i++) {
      for (int k = all.start(i); k < all.start(i + 1); k++) {
        own.add(Arrays.binarySearch(variables, all.column(i, k)), i - first, all.values()[k]);
      }
    }
    matrices = own.build(variables.length, size);
    constant = Arrays.copyOfRange(block.constant(), first, first + size);
    double slack = Math.max(10, Math.max(Math.sqrt(n), Math.sqrt(dot(constant, constant))));
    double multiplier = Math.max(10, Math.sqrt(n));
    for (int v = 0; v < variables.length; v++) {
      int at = matrices.start(v);
      double norm =
          Math.sqrt(
              kernels.dot(
                  matrices.values(), at, matrices.values(), at, matrices.start(v + 1) - at));
      slack = Math.max(slack, norm);
      multiplier = Math.max(multiplier, n * (1 + Math.abs(cost[variables[v]])) / (1 + norm));
    }
    s = new double[size];
    y = new double[size];
    ds = new double[size];
    dy = new double[size];
    for (int i = 0; i < size; i += n + 1) {
      s[i] = 10 * slack;
      y[i] = 10 * multiplier;
    }
  }

  int order() {
    return n;
  }

  double[] multiplier() {
    return y;
  }

  /** About the multiplications of one step. */
  double work() {
    double stored = matrices.values().length;
    return 12.0 * n * n * n
        + 2000
        + stored * (n + variables.length)
        + Math.min(stored, (double) n * variables.length) * Math.min(stored, n * n / 4.0);
  }

  /** {@code ⟨S, Y⟩} after steps of these lengths. */
  double gap(double primal, double dual) {
    return dot(s, y) + primal * dot(ds, y) + dual * dot(s, dy) + primal * dual * dot(ds, dy);
  }

  /**
   * Begins a step at {@code x}, and adds {@code tr(F_i S⁻¹ F_j Y)} to the upper triangle; false if
   * {@code S} has become singular.
   */
  boolean prepare(double[] x, double[] schur, Context context) {
    DMatrixRMaj inverted = new DMatrixRMaj(n, n);
    if (!CommonOps_DDRM.invertSPD(DMatrixRMaj.wrap(n, n, s.clone()), inverted)) {
      return false;
    }
    inverse = inverted.data;
    miss = new double[n * n];
    Arrays.setAll(miss, k -> -constant[k] - s[k]);
    addCombination(x, miss);
    Arrays.fill(ds, 0);
    double[] left = new double[n * n];
    double[] right = new double[n * n];
    double[] product = new double[n * n];
    for (int v = 0; v < variables.length; v++) {
      if (n > 8) {
        context.checkStop();
      }
      sandwich(v, left, right, product);
      for (int w = v; w < variables.length; w++) {
        schur[variables[v] * x.length + variables[w]] += inner(w, product);
      }
    }
    return true;
  }

  /**
   * The entries of {@code S⁻¹ F Y} that this and the later variables meet, from the rows in which
   * {@code F} has any.
   */
  private void sandwich(int v, double[] left, double[] right, double[] out) {
    int[] places = matrices.indices();
    int depth = 0;
    for (int k = matrices.start(v), last = -1; k < matrices.start(v + 1); k++) {
      if (places[k] / n != last) {
        last = places[k] / n;
        System.arraycopy(inverse, last * n, left, depth * n, n);
        Arrays.fill(right, depth * n, (depth + 1) * n, 0);
        depth++;
      }
      kernels.add(matrices.values()[k], y, places[k] % n * n, right, (depth - 1) * n, n);
    }
    if (places.length - matrices.start(v) > n * n / 8) {
      Arrays.fill(out, 0);
      kernels.addOuterProducts(1, depth, n, n, left, 0, n, right, 0, n, out, 0, n);
      return;
    }
    for (int k = matrices.start(v); k < places.length; k++) {
      double sum = 0;
      for (int r = 0, i = places[k] / n, j = places[k] % n; r < depth; r++) {
        sum += left[r * n + i] * right[r * n + j];
      }
      out[places[k]] = sum;
    }
  }

  /**
   * Aims at {@code SY = target I}, less the product of the last direction, and adds to the
   * right-hand side.
   */
  void addSide(double target, double[] side) {
    aim = times(-1, inverse, times(1, ds, dy));
    kernels.add(target, inverse, 0, aim, 0, aim.length);
    double[] whole = times(-1, inverse, times(1, miss, y));
    kernels.add(1, aim, 0, whole, 0, aim.length);
    addInner(whole, side);
  }

  /** Takes the direction that belongs to a change of {@code x}. */
  void follow(double[] dx) {
    System.arraycopy(miss, 0, ds, 0, ds.length);
    addCombination(dx, ds);
    double[] next = times(-1, inverse, times(1, ds, y));
    kernels.add(1, aim, 0, next, 0, aim.length);
    dy = new double[n * n];
    Arrays.setAll(dy, k -> (next[k] + next[k % n * n + k / n]) / 2 - y[k]);
  }

  /** Adds {@code ⟨F_i, Y⟩} as a full step would leave it. */
  void addOutcome(double[] sums) {
    addInner(y, sums);
    addInner(dy, sums);
  }

  /** A step, up to this long, that keeps {@code S}, or else {@code Y}, positive definite. */
  double reach(boolean primal, double most) {
    DMatrixRMaj trial = new DMatrixRMaj(n, n);
    for (double length = most; length > 1e-8; length *= length > 0.5 ? 0.9 : 0.7) {
      System.arraycopy(primal ? s : y, 0, trial.data, 0, s.length);
      kernels.add(length, primal ? ds : dy, 0, trial.data, 0, s.length);
      if (new CholeskyDecompositionInner_DDRM(true).decompose(trial)) {
        return length;
      }
    }
    return 0;
  }

  void move(double primal, double dual) {
    kernels.add(primal, ds, 0, s, 0, s.length);
    kernels.add(dual, dy, 0, y, 0, y.length);
  }

  private void addCombination(double[] x, double[] out) {
    for (int v = 0; v < variables.length; v++) {
      for (int k = matrices.start(v), end = matrices.start(v + 1); k < end; k++) {
        out[matrices.indices()[k]] += x[variables[v]] * matrices.values()[k];
      }
    }
  }

  private void addInner(double[] matrix, double[] sums) {
    for (int v = 0; v < variables.length; v++) {
      sums[variables[v]] += inner(v, matrix);
    }
  }

  private double inner(int v, double[] matrix) {
    double sum = 0;
    for (int k = matrices.start(v), end = matrices.start(v + 1); k < end; k++) {
      sum += matrices.values()[k] * matrix[matrices.indices()[k]];
    }
    return sum;
  }

  private double[] times(double scale, double[] symmetric, double[] other) {
    double[] product = new double[n * n];
    kernels.addOuterProducts(scale, n, n, n, symmetric, 0, n, other, 0, n, product, 0, n);
    return product;
  }

  private double dot(double[] first, double[] second) {
    return kernels.dot(first, 0, second, 0, first.length);
  }
}
