package dev.gapless.kit.table;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of data, one cell at a time. */
final class Body implements Grid.Visitor {
  private final Outline outline;
  private final Numerals numerals;
  private final boolean dropsMissing;
  private final Context context;

  /** For each cell of a row, its column in the table, or −1. */
  private final int[] targets;

  private final Tally[] tallies;
  private final int[] firstNumberLines;

  /** For each column, the rows that were left out for its sake. */
  private final int[] gaps;

  private final Cells cells;
  private final double[] row;

  /** The cells of this row that are not plain numbers. */
  private final @Nullable String[] texts;

  private int textCount;
  private int place;
  private int width;
  private boolean comment;
  private int blanks;
  private int dropped;
  private int firstDropped;
  private boolean needsDecimalMark;

  Body(
      Outline outline,
      List<Table.Column> chosen,
      Numerals numerals,
      Arguments options,
      Context context) {
    this.outline = outline;
    this.numerals = numerals;
    this.context = context;
    dropsMissing = Tables.option(options, "missing").equals("drop");
    BitSet categories;
    try {
      categories = Tables.named(outline.columns(), options.texts("categories"));
    } catch (InputException e) {
      throw e.at(outline.name());
    }
    targets = new int[outline.width()];
    Arrays.fill(targets, -1);
    tallies = new Tally[chosen.size()];
    for (int j = 0; j < tallies.length; j++) {
      int index = chosen.get(j).position() - 1;
      targets[outline.skipped() + index] = j;
      tallies[j] = new Tally(outline, chosen.get(j), categories.get(index));
    }
    firstNumberLines = new int[tallies.length];
    gaps = new int[tallies.length];
    row = new double[tallies.length];
    texts = new String[tallies.length];
    cells = new Cells(outline.name(), tallies.length);
  }

  /** Whether the scan ended at a number whose marks need a vote. */
  boolean needsDecimalMark() {
    return needsDecimalMark;
  }

  boolean holdsText(int column) {
    return tallies[column].declared;
  }

  @Override
  public void cell(char[] text, int at, int length) {
    int column = place < targets.length ? targets[place] : -1;
    place++;
    if (column >= 0 && !tallies[column].declared) {
      row[column] = numerals.quick(text, at, length);
      if (Math.abs(row[column]) < Double.POSITIVE_INFINITY) {
        width = place;
        return;
      }
    }
    unusual(column, Row.trimmed(text, at, length));
  }

  private void unusual(int column, String cell) {
    if (place > 2 * Row.MOST_COLUMNS) {
      throw new InputException(
          outline.name() + ": a line has more than " + Row.MOST_COLUMNS + " cells");
    }
    width = cell.isEmpty() ? width : place;
    comment |= place == 1 && cell.startsWith("#") && !Numerals.isMissing(cell);
    if (column >= 0) {
      texts[column] = cell;
      textCount++;
    }
  }

  @Override
  public boolean endRow(int line) {
    boolean blank = width == 0 || (comment && width < targets.length);
    blanks = blank ? blanks + 1 : 0;
    if (blanks > Row.MOST_BLANKS) {
      throw new InputException(
          outline.name()
              + " line "
              + line
              + ": more than "
              + Row.MOST_BLANKS
              + " lines are blank or comments");
    }
    if (line % 1024 == 0) {
      context.checkStop();
    }
    if (line >= outline.firstLine() && !blank) {
      take(line);
    }
    if (textCount > 0) {
      Arrays.fill(texts, null);
    }
    textCount = 0;
    place = 0;
    width = 0;
    comment = false;
    return !needsDecimalMark;
  }

  private void take(int line) {
    if (place < targets.length || width > targets.length) {
      int found = place < targets.length ? place : width;
      throw new InputException(
          outline.name()
              + " line "
              + line
              + ": the row has "
              + found
              + (found == 1 ? " cell" : " cells")
              + ", but the table has "
              + targets.length
              + " columns");
    }
    if (textCount > 0 && !complete(line)) {
      firstDropped = dropped++ == 0 ? line : firstDropped;
      return;
    }
    for (int j = 0;
        j < row.length && (textCount > 0 || cells.rows() == 0 || cells.hasWords());
        j++) {
      String text = texts[j];
      if (text != null && !readNumber(j, text, line)) {
        row[j] = tallies[j].add(text, line);
        cells.noteWord(text);
      } else if (firstNumberLines[j] == 0) {
        firstNumberLines[j] = line;
      }
    }
    cells.add(row, line);
  }

  private boolean complete(int line) {
    for (int j = 0; j < texts.length; j++) {
      String text = texts[j];
      if (text != null && Numerals.isMissing(text)) {
        if (dropsMissing) {
          gaps[j]++;
          return false;
        }
        throw new InputException(
            outline.place(line, tallies[j].column)
                + ": "
                + (text.isEmpty()
                    ? "the cell is empty"
                    : Tables.quoted(text) + " marks a missing value")
                + "; --missing drop leaves such rows out, and --drop the column");
      }
    }
    return true;
  }

  private boolean readNumber(int column, String text, int line) {
    boolean word = Character.isLetter(text.charAt(0)) && (text.charAt(0) | 32) != 'i';
    if (tallies[column].declared || word) {
      return false;
    }
    row[column] = numerals.parse(text);
    if (Double.isInfinite(row[column])) {
      throw new InputException(
          outline.place(line, tallies[column].column)
              + ": "
              + Tables.quoted(text)
              + " is not a finite number");
    }
    needsDecimalMark |=
        numerals == Numerals.PLAIN && Double.isNaN(row[column]) && Numerals.isNumber(text);
    return !Double.isNaN(row[column]);
  }

  Table table() {
    if (cells.rows() == 0) {
      throw new InputException(
          outline.name()
              + (dropped > 0
                  ? ": every row has a missing value" + emptiest()
                  : ": there is no row of data"));
    }
    double[] values = cells.values();
    List<Table.Column> columns = new ArrayList<>();
    for (int j = 0; j < tallies.length; j++) {
      Tally tally = tallies[j];
      List<String> levels =
          tally.hasWords() ? tally.levels(cells.rows(), firstNumberLines[j]) : List.of();
      int[] ranks = tally.ranks(levels);
      for (int k = j; tally.hasWords() && k < values.length; k += tallies.length) {
        values[k] = ranks[(int) values[k]];
      }
      columns.add(new Table.Column(tally.column.name(), tally.column.position(), levels));
    }
    if (dropped > 0) {
      context.warn(
          outline.name()
              + ": left out "
              + dropped
              + (dropped == 1 ? " row" : " rows")
              + " with a missing value, the first on line "
              + firstDropped
              + (dropped > 1 ? emptiest() : ""));
    }
    return new Table(columns, Matrix.dense(cells.rows(), tallies.length, values), cells.lines());
  }

  private String emptiest() {
    int worst =
        IntStream.range(0, gaps.length).reduce((j, k) -> gaps[k] > gaps[j] ? k : j).orElseThrow();
    return ", most often in the column " + Tables.quoted(tallies[worst].column.name());
  }
}
