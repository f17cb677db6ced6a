package dev.gapless.formats.libsvm;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.NullMarked;

/** Collects labelled rows whose width is not yet known. */
@NullMarked
final class SparseRows {
  private static final String LABEL = "label";

  /** What a column costs on its way through a solve, with its name. */
  private static final double COLUMN_BYTES = 400;

  private final String name;
  private int[] indices = new int[1024];
  private double[] values = new double[1024];
  private int[] starts = new int[256];
  private int[] lines = new int[256];
  private double[] labels = new double[256];
  private int count;
  private int rows;
  private double label = Double.NaN;
  private int least = 1;
  private int greatest;
  private int unlabelledLine;
  private boolean sorted = true;

  SparseRows(String name) {
    this.name = name;
  }

  boolean isBegun() {
    return !Double.isNaN(label) || count > starts[rows];
  }

  void label(double value) {
    label = value;
  }

  void add(int index, double value, int line) {
    if (index > greatest) {
      greatest = index;
      if (index > 100_000) {
        Memory.require(COLUMN_BYTES * index, name + " line " + line + ": the index " + index);
      }
    }
    least = Math.min(least, index);
    if (count == values.length) {
      indices = Arrays.copyOf(indices, grown(count));
      values = Arrays.copyOf(values, indices.length);
    }
    sorted &= count == starts[rows] || indices[count - 1] < index;
    indices[count] = index;
    values[count++] = value;
  }

  private int grown(int size) {
    Memory.require(
        48.0 * count + 80.0 * rows, name + " (over " + rows + " rows and " + count + " entries)");
    if ((long) count + rows > Memory.MAX_ENTRIES / 2) {
      throw new InputException(
          name + " has too many entries for one table; cut it into parts, and give --spark");
    }
    return size + size / 2;
  }

  void endRow(int line) {
    if (!isBegun()) {
      return;
    }
    if (!sorted) {
      sort(starts[rows], line);
    }
    if (rows + 2 == starts.length) {
      starts = Arrays.copyOf(starts, grown(starts.length));
      lines = Arrays.copyOf(lines, starts.length);
      labels = Arrays.copyOf(labels, starts.length);
    }
    unlabelledLine = Double.isNaN(label) && unlabelledLine == 0 ? line : unlabelledLine;
    lines[rows] = line;
    labels[rows++] = label;
    starts[rows] = count;
    label = Double.NaN;
  }

  private void sort(int from, int line) {
    Map<Integer, Double> row = new TreeMap<>();
    for (int k = from; k < count; k++) {
      if (row.put(indices[k], values[k]) != null) {
        throw new InputException(
            name + " line " + line + ": the index " + indices[k] + " is given twice");
      }
    }
    count = from;
    row.forEach(
        (index, value) -> {
          indices[count] = index;
          values[count++] = value;
        });
    sorted = true;
  }

  Table table(Arguments options) {
    if (rows == 0) {
      throw new InputException(name + ": the file is empty");
    }
    // A column that is asked for by its index exists, with zeros, even if no row mentions it.
    for (String wanted : options.texts("keep")) {
      if (wanted.matches("\\d{1,9}")) {
        least = Math.min(least, Integer.parseInt(wanted));
        greatest = Math.max(greatest, Integer.parseInt(wanted));
      }
    }
    Memory.require(COLUMN_BYTES * greatest, name + " with " + greatest + " columns");
    List<Table.Column> all = new ArrayList<>();
    for (int index = least; index <= greatest + 1; index++) {
      all.add(
          new Table.Column(
              index > greatest ? LABEL : Integer.toString(index), all.size() + 1, List.of()));
    }
    List<Table.Column> chosen = Tables.chosen(name, all, options);
    int[] places = new int[all.size()];
    Arrays.fill(places, -1);
    for (int j = 0; j < chosen.size(); j++) {
      places[chosen.get(j).position() - 1] = j;
    }
    if (unlabelledLine > 0 && places[places.length - 1] >= 0) {
      throw new InputException(name + " line " + unlabelledLine + ": the label is missing");
    }
    return new Table(chosen, matrix(places, chosen.size()), Arrays.copyOf(lines, rows));
  }

  private Matrix matrix(int[] places, int width) {
    int[] begins = new int[rows + 1];
    int[] columns = new int[count + rows];
    double[] entries = new double[count + rows];
    int stored = 0;
    for (int i = 0; i < rows; i++) {
      for (int k = starts[i]; k <= starts[i + 1]; k++) {
        boolean last = k == starts[i + 1];
        columns[stored] = places[last ? places.length - 1 : indices[k] - least];
        entries[stored] = last ? labels[i] : values[k];
        stored += columns[stored] >= 0 ? 1 : 0;
      }
      begins[i + 1] = stored;
    }
    indices = new int[0];
    values = new double[0];
    return stored == entries.length
        ? Matrix.sparse(rows, width, begins, columns, entries)
        : Matrix.sparse(
            rows, width, begins, Arrays.copyOf(columns, stored), Arrays.copyOf(entries, stored));
  }
}
