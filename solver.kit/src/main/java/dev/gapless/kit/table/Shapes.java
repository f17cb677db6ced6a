package dev.gapless.kit.table;

import dev.gapless.api.InputException;
import java.util.BitSet;
import java.util.List;

/** What the first rows of a grid have in common, against which a title or a header stands out. */
final class Shapes {
  final int width;

  /** The leading columns that are empty in every row of the table. */
  final int margin;

  private final BitSet numeric = new BitSet();

  Shapes(List<Row> rows) {
    width = Outline.commonWidth(rows);
    List<Row> full = rows.stream().filter(row -> row.width() == width).toList();
    int empty = 0;
    while (isEmpty(full, empty)) {
      empty++;
    }
    margin = empty;
    List<Row> later = full.subList(Math.max(0, full.size() - 5), full.size());
    for (int j = 0; j < width; j++) {
      int numbers = 0;
      for (Row row : later) {
        numbers += Numerals.isNumber(row.get(j)) ? 1 : 0;
      }
      numeric.set(j, 2 * numbers >= later.size());
    }
  }

  private static boolean isEmpty(List<Row> rows, int place) {
    return rows.stream().allMatch(row -> row.get(place).isEmpty());
  }

  /** The cells of a row that are words where numbers belong. */
  private long words(Row row) {
    return numeric.stream()
        .mapToObj(row::get)
        .filter(cell -> !Numerals.isMissing(cell) && !Numerals.isNumber(cell))
        .count();
  }

  /** A title begins with a word and leaves cells empty, and is not the last text above the data. */
  boolean isTitle(Row row, Row next) {
    String first = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    if (row.filled() >= width - margin || Numerals.isNumber(first)) {
      return false;
    }
    boolean textFollows = words(next) > 0 || next.filled() == 1 || numeric.isEmpty();
    boolean alone = row.filled() == 1 && row.get(margin).equals(first) && width - margin > 2;
    return alone
        || (textFollows && row.filled() <= next.filled())
        || (textFollows && row.width() < width - 1);
  }

  boolean isHeader(String name, Row row, List<Row> rest) {
    List<String> numbers = row.cells().stream().filter(Numerals::isNumber).toList();
    if (numbers.isEmpty()) {
      return words(row) > 0 || !row.cells().stream().allMatch(Numerals::isMissing);
    }
    // Years and wavelengths make names too, and pandas numbers its columns from 0.
    boolean counted = numbers.stream().allMatch(cell -> cell.matches("\\d{1,9}"));
    boolean fromZero = counted;
    for (int k = 0; k < numbers.size() && counted; k++) {
      counted = k == 0 || Integer.parseInt(numbers.get(k)) > Integer.parseInt(numbers.get(k - 1));
      fromZero &= Integer.parseInt(numbers.get(k)) == k;
    }
    long words = words(row);
    if (words == 0 && counted && fromZero && row.get(0).isEmpty() && numbers.size() == width - 1) {
      return true;
    }
    boolean fractions =
        rest.stream().anyMatch(other -> other.cells().stream().anyMatch(c -> c.contains(".")));
    boolean doubtful =
        words > 0 || (counted && fromZero && fractions && numbers.size() == width && width > 3);
    if (doubtful
        && words <= numbers.size()
        && !(words > 0 && counted && numbers.get(0).length() >= 3)) {
      String word =
          row.cells().stream().filter(cell -> !Numerals.isNumber(cell)).findFirst().orElse("");
      throw new InputException(
          name
              + " line "
              + row.line()
              + " could be a header or a row of data"
              + (word.isEmpty() ? "" : ", in which " + Tables.quoted(word) + " is not a number")
              + "; give --header yes or --header no");
    }
    return doubtful;
  }
}
