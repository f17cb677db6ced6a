package dev.gapless.kit.table;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The numbers of a table while its length is unknown: in blocks, so that growing copies nothing.
 */
final class Cells {
  private static final int BLOCK = 1 << 15;

  private final String name;
  private final int columns;
  private final int blockRows;
  private final List<double[]> blocks = new ArrayList<>();
  private int[] lines = new int[64];
  private int rows;
  private long longestWord = -1;

  Cells(String name, int columns) {
    this.name = name;
    this.columns = columns;
    blockRows = Math.max(1, BLOCK / Math.max(1, columns));
  }

  int rows() {
    return rows;
  }

  boolean hasWords() {
    return longestWord >= 0;
  }

  void noteWord(String word) {
    if (word.length() > 32_767) {
      throw new InputException(
          name + ": the cell " + Tables.quoted(word) + " has more than 32767 characters");
    }
    longestWord = Math.max(longestWord, word.length());
  }

  void add(double[] row, int line) {
    if (rows % blockRows == 0) {
      double entries = ((double) rows + blockRows) * columns;
      // The blocks and their final copy stand side by side for a moment.
      Memory.require(
          20 * entries + 24.0 * rows,
          name + " (over " + rows + " rows of " + columns + " columns)");
      if (entries > Memory.MAX_ENTRIES) {
        throw new InputException(
            name
                + " has more than "
                + Memory.MAX_ENTRIES
                + " cells; cut it into parts, and give --spark");
      }
      blocks.add(new double[blockRows * columns]);
    }
    if (rows == lines.length) {
      lines = Arrays.copyOf(lines, (int) Math.min(Memory.MAX_ENTRIES, rows * 3L / 2));
    }
    System.arraycopy(row, 0, blocks.get(blocks.size() - 1), rows % blockRows * columns, columns);
    lines[rows++] = line;
  }

  /** All rows in one array. The blocks are let go. */
  double[] values() {
    double[] values = new double[rows * columns];
    int at = 0;
    for (double[] block : blocks) {
      int length = Math.min(block.length, values.length - at);
      System.arraycopy(block, 0, values, at, length);
      at += length;
    }
    blocks.clear();
    return values;
  }

  int[] lines() {
    return Arrays.copyOf(lines, rows);
  }
}
