package dev.gapless.kit.table;

import dev.gapless.api.InputException;
import dev.gapless.api.data.Table;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The words of one column, and whether they make it a category or a mistake. */
final class Tally {
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(\\d{4}[-/.]\\d\\d?([-/.]\\d\\d?)?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}|\\d\\d?:\\d\\d"
              + "|\\d\\d?\\.?[- ]\\p{L}{3,9}\\.?[- ]\\d{2,4}|\\p{L}{3,9}\\.? \\d\\d?, \\d{4})([ T:].*)?");
  private static final Pattern AMOUNT =
      Pattern.compile(
          "[-−]?\\p{Sc}\\h?[-\\d.,]+|[-+−\\d.,\\h]+[%\\p{Sc}]|\\([\\d.,]+\\)|[-+\\d]+[.,]\\d+\\h?\\S{1,5}");

  final Table.Column column;

  /** Whether the user said that the column is a category. */
  final boolean declared;

  private final Outline outline;
  private final Map<String, Integer> codes = new LinkedHashMap<>();
  private long words;
  private int firstWordLine;

  Tally(Outline outline, Table.Column column, boolean declared) {
    this.outline = outline;
    this.column = column;
    this.declared = declared;
  }

  boolean hasWords() {
    return words > 0;
  }

  /** Counts a word in a row that is kept, and returns its code. */
  int add(String word, int line) {
    if (words++ == 0) {
      firstWordLine = line;
    }
    if (codes.size() == 50_000 && !declared && words < 55_000) {
      refuseOddText();
    }
    return codes.computeIfAbsent(Outline.tidy(word), key -> codes.size());
  }

  /**
   * The levels, sorted.
   *
   * @param firstNumberLine where the column first holds a number, if it does
   */
  List<String> levels(long rows, int firstNumberLine) {
    if (words < rows) {
      String word = codes.keySet().iterator().next();
      throw new InputException(
          outline.place(firstWordLine, column)
              + ": "
              + Tables.quoted(word)
              + " is not a number"
              + (2 * words <= rows
                  ? ""
                  : ", but line "
                      + firstNumberLine
                      + " holds one; if the column is a category, give "
                      + option("--categories")));
    }
    if (!declared) {
      refuseOddText();
    }
    return codes.keySet().stream().sorted().toList();
  }

  /** For each code, its place among the levels. */
  int[] ranks(List<String> levels) {
    return codes.keySet().stream()
        .mapToInt(word -> Collections.binarySearch(levels, word))
        .toArray();
  }

  private void refuseOddText() {
    String first = codes.keySet().iterator().next();
    String place = outline.place(firstWordLine, column) + ": " + Tables.quoted(first);
    String advice =
        "; leave the column out with "
            + option("--drop")
            + ", or give "
            + option("--categories")
            + " to use it as a category";
    if (allMatch(DATE)) {
      throw new InputException(place + " looks like a date or a time" + advice);
    } else if (allMatch(AMOUNT)) {
      throw new InputException(place + " is not a number: remove its unit" + advice);
    } else if ((words >= 5 && codes.size() == words)
        || (words >= 20 && codes.size() > 0.8 * words)) {
      throw new InputException(
          place + " looks like an identifier, since the rows differ in it" + advice);
    }
  }

  private boolean allMatch(Pattern pattern) {
    return codes.keySet().stream()
        .limit(100)
        .allMatch(word -> word.length() < 60 && pattern.matcher(word).matches());
  }

  private String option(String name) {
    return name
        + " "
        + (column.name().matches("[\\w.-]+") ? column.name() : Tables.quoted(column.name()));
  }
}
