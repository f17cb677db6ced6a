package dev.gapless.impl.space;

import dev.gapless.api.data.Matrix;
import dev.gapless.kit.linear.Gram;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Some columns of the whole operator, for terms whose entries are at hand. */
public final class Columns implements Serializable {
  private static final long serialVersionUID = 1L;

  /** For each column of the operator, its place among the chosen ones, or −1. */
  private final int[] places;

  /** For each column of the operator, and one more, how many chosen ones come before it. */
  private final int[] before;

  private final int[] chosen;

  /** The columns that pass a test. */
  public Columns(int count, IntPredicate included) {
    places = new int[count];
    before = new int[count + 1];
    for (int j = 0; j < count; j++) {
      places[j] = included.test(j) ? before[j] : -1;
      before[j + 1] = before[j] + (places[j] < 0 ? 0 : 1);
    }
    chosen = new int[before[count]];
    for (int j = 0; j < count; j++) {
      if (places[j] >= 0) {
        chosen[places[j]] = j;
      }
    }
  }

  /** How many are chosen. */
  public int count() {
    return chosen.length;
  }

  /** The column that has this place among the chosen ones. */
  public int get(int place) {
    return chosen[place];
  }

  /** The chosen columns, in order. */
  public int[] toArray() {
    return chosen.clone();
  }

  /** The place of a column among the chosen ones, or −1. */
  public int place(int column) {
    return places[column];
  }

  /** Adds a multiple of the chosen entries of one row to {@code out}, from {@code at} on. */
  public void addRow(List<Coupling> couplings, int row, double factor, double[] out, int at) {
    for (int c = 0; c < couplings.size(); c++) {
      Coupling coupling = couplings.get(c);
      Matrix matrix = coupling.matrix();
      int first = coupling.firstColumn();
      double scale = factor * coupling.scale();
      if (matrix.isSparse()) {
        addSparse(matrix, row, first, scale, out, at);
      } else {
        addDense(
            matrix.values(),
            matrix.start(row) - first,
            before[first],
            before[first + matrix.columns()],
            scale,
            out,
            at);
      }
    }
  }

  private void addDense(
      double[] values, int offset, int from, int to, double scale, double[] out, int at) {
    for (int place = from; place < to; place++) {
      out[at + place] += scale * values[offset + chosen[place]];
    }
  }

  private void addSparse(Matrix matrix, int row, int first, double scale, double[] out, int at) {
    int[] indices = matrix.indices();
    double[] values = matrix.values();
    for (int k = matrix.start(row), end = matrix.start(row + 1); k < end; k++) {
      int place = places[first + indices[k]];
      if (place >= 0) {
        out[at + place] += scale * values[k];
      }
    }
  }

  /** The upper triangle of {@code Kᵀ diag(weights) K} on the chosen columns of one term. */
  public double[] gram(TermBlock term, IntToDoubleFunction weights) {
    List<Coupling> couplings = term.couplings();
    if (16.0 * term.stored() / Math.max(1, term.size()) < count()) {
      return sparseGram(term, couplings, weights);
    }
    Gram.Rows rows =
        (row, out, at) -> {
          double weight = weights.applyAsDouble(row);
          if (weight > 0) {
            addRow(couplings, row, Math.sqrt(weight), out, at);
          }
          return weight > 0;
        };
    return Gram.of(rows, term.size(), count(), term.context());
  }

  private double[] sparseGram(
      TermBlock term, List<Coupling> couplings, IntToDoubleFunction weights) {
    int order = count();
    double[] gram = new double[order * order];
    int longest = couplings.stream().mapToInt(coupling -> coupling.matrix().columns()).sum();
    int[] at = new int[longest];
    double[] entries = new double[longest];
    for (int row = 0; row < term.size(); row++) {
      if (row % 4096 == 0) {
        term.context().checkStop();
      }
      double weight = weights.applyAsDouble(row);
      int length = 0;
      for (Coupling coupling : couplings) {
        Matrix matrix = coupling.matrix();
        for (int k = matrix.start(row); weight > 0 && k < matrix.start(row + 1); k++) {
          at[length] = places[coupling.firstColumn() + matrix.column(row, k)];
          entries[length] = coupling.scale() * matrix.values()[k];
          length += at[length] < 0 ? 0 : 1;
        }
      }
      for (int p = 0; p < length; p++) {
        for (int q = 0; q < length; q++) {
          gram[at[p] * order + at[q]] += weight * entries[p] * entries[q];
        }
      }
    }
    return gram;
  }

  /**
   * For each of {@code count} columns, the sum over one term's rows of weight times entry squared.
   */
  public static double[] squares(TermBlock term, int count, IntToDoubleFunction weights) {
    double[] squares = new double[count];
    for (Coupling coupling : term.couplings()) {
      double scale = coupling.scale() * coupling.scale();
      double[] own = squares(coupling, weights);
      term.context().kernels().add(scale, own, 0, squares, coupling.firstColumn(), own.length);
    }
    return squares;
  }

  /** The same for the columns of one operator, without its scale. */
  public static double[] squares(Coupling coupling, IntToDoubleFunction weights) {
    Matrix matrix = coupling.matrix();
    double[] squares = new double[matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      addSquares(matrix, row, weights.applyAsDouble(row), squares);
    }
    return squares;
  }

  private static void addSquares(Matrix matrix, int row, double weight, double[] out) {
    double[] values = matrix.values();
    int start = matrix.start(row);
    if (matrix.isSparse()) {
      int[] indices = matrix.indices();
      for (int k = start, end = matrix.start(row + 1); k < end; k++) {
        out[indices[k]] += weight * values[k] * values[k];
      }
    } else {
      for (int j = 0; j < out.length; j++) {
        out[j] += weight * values[start + j] * values[start + j];
      }
    }
  }
}
