package dev.gapless.kit.regression;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the rows of a table as numbers for some inputs, matched by name. */
final class Coder {
  private final String source;
  private final Table table;
  private final Matrix matrix;
  private final int width;

  /** For each column of the table, where its input begins; −1 if it is none. */
  private final int[] starts;

  /** For each category, the place of each of its levels within its input; −1 if it is unknown. */
  private final int[][] levels;

  /**
   * Runs of number columns that are neighbours on both sides: first column, first place, length.
   */
  private final List<int[]> runs = new ArrayList<>();

  private final int[] categories;

  Coder(String source, Table table, List<Input> inputs) {
    this.source = source;
    this.table = table;
    matrix = table.values();
    starts = new int[matrix.columns()];
    levels = new int[starts.length][0];
    Arrays.fill(starts, -1);
    Map<String, Integer> byName = new HashMap<>();
    table.columns().forEach(column -> byName.put(column.name(), byName.size()));
    int at = 0;
    for (Input input : inputs) {
      // A sparse file does not mention a column of zeros.
      int j = byName.getOrDefault(input.name(), -1);
      j = j >= 0 || matrix.isSparse() ? j : named(input.name());
      if (j >= 0) {
        place(j, input, at);
      }
      at += input.width();
    }
    width = at;
    categories = IntStream.range(0, starts.length).filter(j -> levels[j].length > 0).toArray();
  }

  /** A name such as 2 must not be taken for a position. */
  private int named(String name) {
    int j = table.indexOf(name);
    if (!table.columns().get(j).name().equalsIgnoreCase(name)) {
      throw new InputException(
          source + ": no column is named " + Tables.quoted(name) + ", as one of the fit is");
    }
    return j;
  }

  private void place(int j, Input input, int at) {
    Table.Column column = table.columns().get(j);
    if (column.isCategory() == input.levels().isEmpty()) {
      throw new InputException(
          source
              + ", column "
              + Tables.quoted(column.name())
              + (column.isCategory()
                  ? ": " + Tables.quoted(column.levels().get(0)) + " is not a number"
                  : ": it holds numbers, but the fit has a category there"));
    }
    starts[j] = at;
    if (column.isCategory()) {
      levels[j] =
          column.levels().stream()
              .mapToInt(level -> Collections.binarySearch(input.levels(), level))
              .toArray();
      return;
    }
    int[] last = runs.isEmpty() ? new int[] {-1, -1, 0} : runs.get(runs.size() - 1);
    if (last[0] + last[2] == j && last[1] + last[2] == at) {
      last[2]++;
    } else {
      runs.add(new int[] {j, at, 1});
    }
  }

  /** The numbers in a coded row. */
  int width() {
    return width;
  }

  /** Writes a row over the zeros that begin at {@code out[at]}. */
  void dense(int row, double[] out, int at) {
    double[] values = matrix.values();
    int start = matrix.start(row);
    if (matrix.isSparse()) {
      for (int k = start, end = matrix.start(row + 1); k < end; k++) {
        int j = matrix.column(row, k);
        if (starts[j] >= 0 && levels[j].length == 0) {
          out[at + starts[j]] = values[k];
        }
      }
    } else {
      for (int[] run : runs) {
        System.arraycopy(values, start + run[0], out, at + run[1], run[2]);
      }
    }
    for (int j : categories) {
      out[at + level(row, j)] = 1;
    }
  }

  /** Writes the entries of a row that are not 0, in no order, and returns their number. */
  int sparse(int row, int[] places, double[] out) {
    double[] values = matrix.values();
    int count = 0;
    for (int k = matrix.start(row), end = matrix.start(row + 1); k < end; k++) {
      int j = matrix.column(row, k);
      if (starts[j] >= 0 && values[k] != 0 && (categories.length == 0 || levels[j].length == 0)) {
        places[count] = starts[j];
        out[count++] = values[k];
      }
    }
    for (int j : categories) {
      places[count] = level(row, j);
      out[count++] = 1;
    }
    return count;
  }

  private int level(int row, int j) {
    int code = (int) matrix.get(row, j);
    if (levels[j][code] < 0) {
      Table.Column column = table.columns().get(j);
      throw new InputException(
          source
              + " line "
              + table.line(row)
              + ", column "
              + Tables.quoted(column.name())
              + ": the fit has not seen the level "
              + Tables.quoted(column.levels().get(code)));
    }
    return starts[j] + levels[j][code];
  }

  /** {@code Xw + c} on some rows. */
  double[] fitted(int[] rows, double[] coefficients, double intercept) {
    double[] fitted = new double[rows.length];
    int[] places = new int[width];
    double[] values = new double[width];
    for (int i = 0; i < rows.length; i++) {
      double sum = intercept;
      for (int k = 0, count = sparse(rows[i], places, values); k < count; k++) {
        sum += values[k] * coefficients[places[k]];
      }
      fitted[i] = sum;
    }
    return fitted;
  }
}
