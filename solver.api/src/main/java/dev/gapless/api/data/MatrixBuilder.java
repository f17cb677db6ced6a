package dev.gapless.api.data;

import dev.gapless.api.Memory;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects the entries of a sparse matrix in any order. Entries at the same place add up. */
public final class MatrixBuilder {
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;

  /** An empty matrix. */
  public MatrixBuilder() {}

  /** Adds to one entry. */
  public void add(int row, int column, double value) {
    if (count == values.length) {
      int capacity = (int) Math.min(Memory.MAX_ENTRIES, count * 3L / 2);
      Memory.require(40.0 * capacity, "a sparse matrix of " + count + " entries");
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  /** The matrix of that size, without its zeros. */
  public Matrix build(int rowCount, int columnCount) {
    int[] order =
        sorted(rows, rowCount, sorted(columns, columnCount, IntStream.range(0, count).toArray()));
    int[] starts = new int[rowCount + 1];
    int[] indices = new int[count];
    double[] sums = new double[count];
    int stored = 0;
    for (int k = 0; k < count; ) {
      int row = rows[order[k]];
      int column = columns[order[k]];
      double sum = 0;
      while (k < count && rows[order[k]] == row && columns[order[k]] == column) {
        sum += values[order[k++]];
      }
      if (sum != 0) {
        starts[row + 1]++;
        indices[stored] = column;
        sums[stored++] = sum;
      }
    }
    for (int i = 0; i < rowCount; i++) {
      starts[i + 1] += starts[i];
    }
    return Matrix.sparse(
        rowCount, columnCount, starts, Arrays.copyOf(indices, stored), Arrays.copyOf(sums, stored));
  }

  /** A stable counting sort of entries by their keys. */
  private static int[] sorted(int[] keys, int range, int[] entries) {
    int[] next = new int[range + 1];
    for (int entry : entries) {
      next[keys[entry] + 1]++;
    }
    for (int key = 0; key < range; key++) {
      next[key + 1] += next[key];
    }
    int[] result = new int[entries.length];
    for (int entry : entries) {
      result[next[keys[entry]]++] = entry;
    }
    return result;
  }
}
