package dev.gapless.kit.sparse;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * {@code P(S + diag(d))Pᵀ = LDLᵀ} for a sparse symmetric matrix that is definite or quasi-definite,
 * so that each pivot has the sign of its diagonal entry in any order. {@code S} is analysed once,
 * and then factorised with any number of diagonals. For one thread at a time.
 *
 * <p>This is not a library's factorisation because those in pure Java have no fill-reducing order
 * and take no negative pivot.
 */
public final class SparseCholesky {

  /** A narrower panel is applied column by column. */
  private static final int BLOCKED = 4;

  private final Matrix matrix;
  private final Pattern pattern;
  private final Context context;
  private final Kernels kernels;
  private final double[] pivots;
  private final double[] inversePivots;
  private final double[] permuted;
  private int[][] rows = {};

  /** For each panel, its columns of {@code L} one after the other. */
  private double[][] panels = {};

  private SparseCholesky(Matrix matrix, Pattern pattern, Context context) {
    this.matrix = matrix;
    this.pattern = pattern;
    this.context = context;
    kernels = context.kernels();
    pivots = new double[matrix.rows()];
    inversePivots = new double[matrix.rows()];
    permuted = new double[matrix.rows()];
  }

  /**
   * Finds an order and the factor's size, without allocating the factor.
   *
   * @param matrix {@code S}: sparse, with both triangles
   * @param early rows to eliminate before all others; no entry may link two of them
   * @param most the most multiplications that a factorisation may take
   * @return empty if it would take more, or if the factor would not fit in the heap
   */
  public static Optional<SparseCholesky> analyse(
      Matrix matrix, IntPredicate early, double most, Context context) {
    int[] order = new MinimumDegree(matrix).order(early, most, context);
    return Optional.ofNullable(order)
        .map(found -> new Pattern(matrix, found, context))
        .filter(
            found ->
                found.multiplications <= most
                    && 12 * found.entries < 0.25 * Runtime.getRuntime().maxMemory())
        .map(found -> new SparseCholesky(matrix, found, context));
  }

  /** The symmetric {@code [Q Aᵀ; A 0]}, for a symmetric {@code Q}. */
  public static Matrix bordered(Matrix q, Matrix a) {
    int n = a.columns();
    MatrixBuilder whole = new MatrixBuilder();
    for (int j = 0; j < n; j++) {
      for (int k = q.start(j); k < q.start(j + 1); k++) {
        whole.add(j, q.column(j, k), q.values()[k]);
      }
    }
    for (int i = 0; i < a.rows(); i++) {
      for (int k = a.start(i); k < a.start(i + 1); k++) {
        whole.add(n + i, a.column(i, k), a.values()[k]);
        whole.add(a.column(i, k), n + i, a.values()[k]);
      }
    }
    return whole.build(n + a.rows(), n + a.rows());
  }

  /** The same analysis for a matrix whose entries lie in the same places, or in fewer. */
  public SparseCholesky with(Matrix other) {
    return new SparseCholesky(other, pattern, context);
  }

  /** The entries of the factor; a solve multiplies with each twice. */
  public double entries() {
    return pattern.entries;
  }

  /** The multiplications of one factorisation. */
  public double multiplications() {
    return pattern.multiplications;
  }

  /**
   * Factorises {@code S + diag(d)}. Each pivot grows by about its own rounding, which keeps a
   * nearly singular matrix from breaking down. A row whose diagonal entry is infinite is left out:
   * solves give it 0.
   */
  public void factor(double[] diagonal) {
    eliminate(diagonal, 1e-15, 1e-14);
  }

  /**
   * Factorises a matrix that may be singular: a row whose pivot is not positive beyond rounding is
   * left out too.
   *
   * @return the first such row, or −1
   */
  public int factorSemidefinite(double[] diagonal) {
    return eliminate(diagonal, 1e-12, 0);
  }

  /**
   * Both numbers are shares of the sizes summed into a pivot: that under which it is lost, and that
   * which is added.
   */
  private int eliminate(double[] diagonal, double rounding, double padding) {
    if (rows.length == 0) {
      rows = pattern.rows();
      panels = new double[rows.length][];
      Arrays.setAll(panels, panel -> new double[rows[panel].length * width(panel)]);
    }
    return new Elimination(diagonal, rounding, padding).run();
  }

  private int width(int panel) {
    return pattern.first[panel + 1] - pattern.first[panel];
  }

  /** Replaces {@code x} by the solution with the last matrix that was factorised. */
  public void solve(double[] x) {
    for (int k = 0; k < permuted.length; k++) {
      permuted[k] = x[pattern.order[k]];
    }
    for (int panel = 0; panel < panels.length; panel++) {
      forward(panels[panel], rows[panel], width(panel));
    }
    for (int panel = panels.length - 1; panel >= 0; panel--) {
      backward(panels[panel], rows[panel], width(panel));
    }
    for (int k = 0; k < permuted.length; k++) {
      x[pattern.order[k]] = permuted[k];
    }
  }

  private void forward(double[] values, int[] at, int width) {
    for (int c = 0; c < width; c++) {
      double known = permuted[at[c]];
      for (int r = c + 1, k = c * at.length + r; r < at.length; r++, k++) {
        permuted[at[r]] -= values[k] * known;
      }
    }
  }

  private void backward(double[] values, int[] at, int width) {
    for (int c = width - 1; c >= 0; c--) {
      double sum = permuted[at[c]] * inversePivots[at[c]];
      for (int r = c + 1, k = c * at.length + r; r < at.length; r++, k++) {
        sum -= values[k] * permuted[at[r]];
      }
      permuted[at[c]] = sum;
    }
  }

  /**
   * For a positive semidefinite matrix that was factorised, an {@code R} with {@code RᵀR} equal to
   * it.
   */
  public Matrix root() {
    MatrixBuilder root = new MatrixBuilder();
    for (int panel = 0; panel < panels.length; panel++) {
      int[] at = rows[panel];
      for (int c = 0; c < width(panel); c++) {
        double scale = Math.sqrt(pivots[at[c]]);
        for (int r = c; r < at.length; r++) {
          root.add(
              pattern.order[at[c]],
              pattern.order[at[r]],
              r == c ? scale : scale * panels[panel][c * at.length + r]);
        }
      }
    }
    return root.build(pivots.length, pivots.length);
  }

  /**
   * One left-looking factorisation: each panel takes the updates of the finished ones that reach
   * it.
   */
  private final class Elimination {
    private final double[] diagonal;
    private final double rounding;
    private final double padding;
    private final double[] summed = new double[pivots.length];
    private final double[] signs = new double[pivots.length];
    private final int[] local = new int[pivots.length];

    /**
     * Lists of the finished panels by the panel that they update next, and how far each has got.
     */
    private final int[] waiting = new int[panels.length];

    private final int[] next = new int[panels.length];
    private final int[] reached = new int[panels.length];
    private final double[] scaled = new double[Pattern.WIDEST * Pattern.WIDEST];
    private double[] update = {};
    private int lost = -1;

    Elimination(double[] diagonal, double rounding, double padding) {
      this.padding = padding;
      this.rounding = rounding;
      this.diagonal = diagonal;
      Arrays.fill(waiting, -1);
    }

    int run() {
      for (int panel = 0; panel < panels.length; panel++) {
        if (panel % 1024 == 0 || panels[panel].length > 10_000) {
          context.checkStop();
        }
        load(panel);
        for (int source = waiting[panel], after; source >= 0; source = after) {
          after = next[source];
          apply(source, panel);
        }
        finish(panel);
        enlist(panel, width(panel));
      }
      return lost;
    }

    private void load(int panel) {
      int[] at = rows[panel];
      double[] values = panels[panel];
      Arrays.fill(values, 0);
      for (int r = 0; r < at.length; r++) {
        local[at[r]] = r;
      }
      for (int c = 0; c < width(panel); c++) {
        int node = pattern.order[at[c]];
        for (int k = matrix.start(node), end = matrix.start(node + 1); k < end; k++) {
          int row = pattern.place[matrix.indices()[k]];
          if (row >= at[c]) {
            values[c * at.length + local[row]] = matrix.values()[k];
          }
        }
        values[c * at.length + c] += diagonal[node];
        signs[at[c]] = Math.signum(values[c * at.length + c]);
        summed[at[c]] += Math.abs(values[c * at.length + c]);
      }
    }

    private void enlist(int source, int from) {
      reached[source] = from;
      if (from < rows[source].length) {
        int target = pattern.panelOf[rows[source][from]];
        next[source] = waiting[target];
        waiting[target] = source;
      }
    }

    private void apply(int source, int target) {
      int[] at = rows[source];
      int from = reached[source];
      int to = from;
      while (to < at.length && at[to] < pattern.first[target + 1]) {
        to++;
      }
      if (width(source) >= BLOCKED) {
        applyBlock(source, target, from, to);
      } else {
        for (int c = 0; c < width(source); c++) {
          for (int r = from; r < to; r++) {
            int k = c * at.length + r;
            subtract(pivots[at[c]] * panels[source][k], panels[source], k, at, r, target);
          }
        }
      }
      enlist(source, to);
    }

    private void applyBlock(int source, int target, int from, int to) {
      int[] at = rows[source];
      int count = to - from;
      int length = at.length - from;
      for (int c = 0; c < width(source); c++) {
        for (int r = 0; r < count; r++) {
          scaled[c * count + r] = pivots[at[c]] * panels[source][c * at.length + from + r];
        }
      }
      if (update.length < count * length) {
        update = new double[2 * count * length];
      }
      Arrays.fill(update, 0, count * length, 0);
      kernels.addOuterProducts(
          1,
          width(source),
          count,
          length,
          scaled,
          0,
          count,
          panels[source],
          from,
          at.length,
          update,
          0,
          length);
      for (int r = 0; r < count; r++) {
        subtract(1, update, r * length + r, at, from + r, target);
      }
    }

    /**
     * Takes a multiple of some values from the column {@code at[from]}, in the rows from there on.
     */
    private void subtract(
        double factor, double[] values, int start, int[] at, int from, int target) {
      double[] out = panels[target];
      int column = local[at[from]] * rows[target].length;
      for (int r = from, k = start; r < at.length; r++, k++) {
        out[column + local[at[r]]] -= factor * values[k];
      }
    }

    private void finish(int panel) {
      int[] at = rows[panel];
      double[] values = panels[panel];
      for (int c = 0; c < width(panel); c++) {
        int top = c * at.length + c;
        for (int e = 0; e < c; e++) {
          int k = e * at.length + c;
          kernels.add(-pivots[at[e]] * values[k], values, k, values, top, at.length - c);
        }
        double pivot = values[top] + padding * signs[at[c]] * summed[at[c]];
        boolean sound = signs[at[c]] * pivot > rounding * summed[at[c]];
        if (!sound && lost < 0 && Double.isFinite(diagonal[pattern.order[at[c]]])) {
          lost = pattern.order[at[c]];
        }
        pivots[at[c]] = sound ? pivot : 0;
        inversePivots[at[c]] = sound ? 1 / pivot : 0;
        normalise(values, top, at, c);
      }
    }

    private void normalise(double[] values, int top, int[] at, int c) {
      double inverse = inversePivots[at[c]];
      for (int r = c + 1, k = top + 1; r < at.length; r++, k++) {
        double entry = values[k] * inverse;
        summed[at[r]] += Math.abs(entry * values[k]);
        values[k] = entry;
      }
    }
  }
}
