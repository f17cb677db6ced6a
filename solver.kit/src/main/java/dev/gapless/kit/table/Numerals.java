package dev.gapless.kit.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The ways to write a number. */
enum Numerals {
  /** A decimal point and no commas; any other mark needs a vote. */
  PLAIN('.', "[ '’\u00a0\u202f\u2009]"),
  POINT('.', "[, '’\u00a0\u202f\u2009]"),
  COMMA(',', "[. '’\u00a0\u202f\u2009]");

  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "?");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(inf|infinity|∞)");

  private final char mark;
  private final Pattern grammar;

  Numerals(char mark, String separator) {
    this.mark = mark;
    String grouped = "[1-9]\\d{0,2}(" + separator + ")(\\d{2}\\2){0,9}\\d{3}(\\2\\d{3}){0,9}";
    grammar =
        Pattern.compile(
            "[-+]?("
                + grouped
                + "|\\d+|(?=["
                + mark
                + "]\\d))(["
                + mark
                + "]\\d*)?([eE][-+]?\\d+)?");
  }

  /** The number that a trimmed cell holds, or NaN. */
  double parse(String cell) {
    String text = cell.replace('−', '-').replace('–', '-');
    if (text.length() > 1100 || !grammar.matcher(text).matches()) {
      return INFINITE.matcher(cell).matches() ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark) {
        bare.append('.');
      } else if (Character.isLetterOrDigit(c) || c == '-') {
        bare.append(c);
      }
    }
    return JavaDoubleParser.parseDouble(bare);
  }

  /** The usual case, without a string; NaN if the cell needs {@link #parse}. */
  double quick(char[] text, int at, int length) {
    for (int i = at; this == COMMA && i < at + length; i++) {
      if (text[i] == '.') {
        return Double.NaN;
      }
    }
    return plain(text, at, length);
  }

  /** The library also takes Java's suffixes and hexadecimals, which are no numbers in a table. */
  static double plain(char[] text, int at, int length) {
    if (length == 0 || length > 1100) {
      return Double.NaN;
    }
    int end = at + length;
    int first = text[at] == '-' || text[at] == '+' ? at + 1 : at;
    int i = digits(text, first, end);
    int count = i - first;
    if (i < end && text[i] == '.') {
      i = digits(text, i + 1, end);
      count = i - first - 1;
    }
    if (i + 1 < end && (text[i] | 32) == 'e') {
      int exponent = text[i + 1] == '-' || text[i + 1] == '+' ? i + 2 : i + 1;
      i = exponent < end ? digits(text, exponent, end) : i;
    }
    return i == end && count > 0 ? JavaDoubleParser.parseDouble(text, at, length) : Double.NaN;
  }

  private static int digits(char[] text, int from, int end) {
    int i = from;
    while (i < end && (char) (text[i] - '0') <= 9) {
      i++;
    }
    return i;
  }

  /** Whether a cell is a number in any of the ways. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(plain(cell.toCharArray(), 0, cell.length()))
        || !Double.isNaN(POINT.parse(cell))
        || !Double.isNaN(COMMA.parse(cell));
  }

  static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }
}
