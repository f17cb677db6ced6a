package dev.gapless.kit.table;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One of the first rows of a grid, with its cells trimmed. */
record Row(int line, List<String> cells) {
  static final int MOST_COLUMNS = 1_000_000;

  /** More blank lines in a row than a spreadsheet has rows. */
  static final int MOST_BLANKS = 2_000_000;

  private static final int HEAD_ROWS = 60;
  private static final int HEAD_CELLS = 4000;

  /** The first rows that are not blank: fewer of them if they are long. */
  static List<Row> head(String name, Grid grid) throws IOException {
    List<Row> rows = new ArrayList<>();
    grid.scan(
        new Grid.Visitor() {
          private List<String> cells = new ArrayList<>();
          private long count;
          private double bytes;

          @Override
          public void cell(char[] text, int at, int length) {
            if (cells.size() == MOST_COLUMNS) {
              throw new InputException(name + ": a line has more than " + MOST_COLUMNS + " cells");
            }
            bytes += length == 0 ? 0 : 100 + 4.0 * length;
            if (length > 1000 || cells.size() % 1024 == 1023) {
              Memory.require(2 * bytes, name + ": its first lines");
            }
            cells.add(trimmed(text, at, length));
          }

          @Override
          public boolean endRow(int line) {
            Row row = new Row(line, cells);
            cells = new ArrayList<>();
            if (line > MOST_BLANKS) {
              throw new InputException(
                  name + ": more than " + MOST_BLANKS + " lines are blank or comments");
            }
            // Of many comments only the last can matter, as a header.
            if (row.isComment() && !rows.isEmpty() && rows.get(rows.size() - 1).isComment()) {
              Row earlier = rows.remove(rows.size() - 1);
              count -= earlier.cells.size();
              bytes -=
                  earlier.cells.stream()
                      .mapToDouble(cell -> cell.isEmpty() ? 0 : 100 + 4.0 * cell.length())
                      .sum();
            }
            if (row.width() > 0) {
              rows.add(row);
              count += row.cells.size();
            }
            return rows.size() < HEAD_ROWS && (rows.size() < 8 || count < HEAD_CELLS);
          }
        });
    return rows;
  }

  static boolean isSpace(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\u202f' || c == '\u200b' || c == '\ufeff';
  }

  static String trimmed(char[] text, int at, int length) {
    int from = at;
    int to = at + length;
    while (from < to && isSpace(text[from])) {
      from++;
    }
    while (to > from && isSpace(text[to - 1])) {
      to--;
    }
    return from == to ? "" : new String(text, from, to - from);
  }

  /** The cell at a place; empty past the end. */
  String get(int place) {
    return place < cells.size() ? cells.get(place) : "";
  }

  /** The cells up to the last one that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean isComment() {
    String first = get(0);
    return (first.startsWith("#") && !Numerals.isMissing(first))
        || first.startsWith("//")
        || first.startsWith("% ");
  }
}
