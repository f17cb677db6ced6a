package dev.gapless.api.data;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix of finite numbers, stored by rows: dense, or sparse in compressed rows. The entries of
 * row {@code i} are {@code values()[k]} for {@code start(i) <= k < start(i + 1)}, in either form.
 * Arrays are shared, not copied, and must not change.
 */
public final class Matrix implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int[] NONE = {};

  private final int rows;
  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  private Matrix(int rows, int columns, int[] starts, int[] indices, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  /** A dense matrix from its entries, row after row. */
  public static Matrix dense(int rows, int columns, double[] values) {
    if (rows < 0 || columns < 0 || (long) rows * columns != values.length) {
      throw new InputException(values.length + " entries do not fill " + rows + " x " + columns);
    }
    return new Matrix(rows, columns, NONE, NONE, values).checked();
  }

  /** A dense matrix that copies these rows. */
  public static Matrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[] values = new double[Shape.of(rows.length, columns).size()];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new InputException(
            "row " + (i + 1) + " has " + rows[i].length + " entries, but row 1 has " + columns);
      }
      System.arraycopy(rows[i], 0, values, i * columns, columns);
    }
    return dense(rows.length, columns, values);
  }

  /**
   * A sparse matrix in compressed rows.
   *
   * @param starts where each row begins, and after them where the last one ends
   * @param indices the column of each entry, rising within a row
   */
  public static Matrix sparse(int rows, int columns, int[] starts, int[] indices, double[] values) {
    if (starts.length != rows + 1
        || starts[0] != 0
        || starts[rows] != values.length
        || indices.length != values.length) {
      throw new InputException("the arrays of a sparse matrix disagree in length");
    }
    for (int i = 0; i < rows; i++) {
      int last = -1;
      for (int k = starts[i]; k < starts[i + 1]; last = indices[k++]) {
        if (indices[k] <= last || indices[k] >= columns) {
          throw new InputException("the columns of row " + (i + 1) + " do not rise within range");
        }
      }
    }
    return new Matrix(rows, columns, starts, indices, values).checked();
  }

  private Matrix checked() {
    if (allFinite(values)) {
      return this;
    }
    for (int i = 0; i < rows; i++) {
      for (int k = start(i), end = start(i + 1); k < end; k++) {
        if (!Double.isFinite(values[k])) {
          throw new InputException(
              "row " + (i + 1) + ", column " + (column(i, k) + 1) + " is " + values[k]);
        }
      }
    }
    return this;
  }

  private static boolean allFinite(double[] values) {
    // In short runs, which the JVM compiles after a few calls.
    for (int from = 0, to; from < values.length; from = to) {
      to = from + Math.min(512, values.length - from);
      if (!allFinite(values, from, to)) {
        return false;
      }
    }
    return true;
  }

  private static boolean allFinite(double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      if (!(Math.abs(values[k]) <= Double.MAX_VALUE)) {
        return false;
      }
    }
    return true;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** Whether only some entries are stored. */
  public boolean isSparse() {
    return starts.length > 0;
  }

  /** The stored entries, row after row. */
  public double[] values() {
    return values;
  }

  /** The column of each stored entry of a sparse matrix; empty for a dense one. */
  public int[] indices() {
    return indices;
  }

  /** Where a row begins in {@link #values}; for {@code rows()}, where the last one ends. */
  public int start(int row) {
    return starts.length > 0 ? starts[row] : row * columns;
  }

  /** The column of the stored entry {@code k}, which lies in this row. */
  public int column(int row, int k) {
    return starts.length > 0 ? indices[k] : k - row * columns;
  }

  /** One entry. */
  public double get(int row, int column) {
    if (!isSparse()) {
      return values[row * columns + column];
    }
    int k = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return k < 0 ? 0 : values[k];
  }

  /** This matrix if it is dense, and otherwise a dense copy. */
  public Matrix toDense() {
    if (!isSparse()) {
      return this;
    }
    Memory.require(8.0 * rows * columns, "a dense " + this);
    double[] all = new double[Shape.of(rows, columns).size()];
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        all[i * columns + indices[k]] = values[k];
      }
    }
    return new Matrix(rows, columns, NONE, NONE, all);
  }

  /** A copy of these rows, dense or sparse as this matrix is. */
  public Matrix pick(int[] wanted) {
    int[] begins = new int[wanted.length + 1];
    for (int i = 0; i < wanted.length; i++) {
      begins[i + 1] = Math.addExact(begins[i], start(wanted[i] + 1) - start(wanted[i]));
    }
    Matrix picked = blank(begins, columns, isSparse());
    for (int i = 0; i < wanted.length; i++) {
      copyRow(wanted[i], picked, i);
    }
    return picked;
  }

  /** One or more matrices of equal width, one above the other; sparse if any of them is. */
  public static Matrix stack(List<Matrix> pieces) {
    int columns = pieces.get(0).columns;
    long stored = pieces.stream().mapToLong(piece -> piece.values.length).sum();
    if (pieces.stream().anyMatch(piece -> piece.columns != columns)) {
      throw new InputException("matrices of different widths cannot be stacked");
    } else if (stored > Memory.MAX_ENTRIES) {
      throw new InputException("a matrix cannot hold " + stored + " entries");
    }
    int[] begins = new int[pieces.stream().mapToInt(Matrix::rows).sum() + 1];
    int row = 0;
    for (Matrix piece : pieces) {
      for (int i = 0; i < piece.rows; i++, row++) {
        begins[row + 1] = begins[row] + piece.start(i + 1) - piece.start(i);
      }
    }
    Matrix stacked = blank(begins, columns, pieces.stream().anyMatch(Matrix::isSparse));
    row = 0;
    for (Matrix piece : pieces) {
      for (int i = 0; i < piece.rows; i++) {
        piece.copyRow(i, stacked, row++);
      }
    }
    return stacked;
  }

  private static Matrix blank(int[] starts, int columns, boolean sparse) {
    int rows = starts.length - 1;
    int stored = starts[rows];
    Memory.require((sparse ? 12.0 : 8.0) * stored, "a matrix of " + stored + " entries");
    return sparse
        ? new Matrix(rows, columns, starts, new int[stored], new double[stored])
        : new Matrix(rows, columns, NONE, NONE, new double[stored]);
  }

  private void copyRow(int row, Matrix target, int place) {
    int at = target.start(place);
    int count = start(row + 1) - start(row);
    System.arraycopy(values, start(row), target.values, at, count);
    for (int k = 0; target.isSparse() && k < count; k++) {
      target.indices[at + k] = column(row, start(row) + k);
    }
  }

  /** A transposed copy, dense or sparse as this one is. */
  public Matrix transpose() {
    double[] moved = new double[values.length];
    if (!isSparse()) {
      for (int band = 0; band < rows; band += 32) {
        for (int j = 0; j < columns; j++) {
          for (int i = band; i < Math.min(rows, band + 32); i++) {
            moved[j * rows + i] = values[i * columns + j];
          }
        }
      }
      return new Matrix(columns, rows, NONE, NONE, moved);
    }
    int[] begins = new int[columns + 1];
    for (int column : indices) {
      begins[column + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      begins[j + 1] += begins[j];
    }
    int[] next = begins.clone();
    int[] origins = new int[values.length];
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int to = next[indices[k]]++;
        origins[to] = i;
        moved[to] = values[k];
      }
    }
    return new Matrix(columns, rows, begins, origins, moved);
  }

  @Override
  public String toString() {
    return rows + " x " + columns + " matrix";
  }
}
