package dev.gapless.launcher.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows in aligned columns: numbers to the right, text to the left. */
final class TextTable {
  /** A number that has been written already. */
  record Figure(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final List<List<?>> rows = new ArrayList<>();

  TextTable row(Object... cells) {
    return add(List.of(cells));
  }

  TextTable add(List<?> cells) {
    rows.add(cells);
    return this;
  }

  /** A number with at most this many significant digits. */
  static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 12
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  static String text(Object cell) {
    if (cell instanceof Double number) {
      return digits(number, 10);
    }
    return Terminal.cell(cell instanceof double[] array ? Arrays.toString(array) : cell.toString());
  }

  String render(String indent) {
    int columns = rows.stream().mapToInt(List::size).max().orElse(0);
    int[] widths = new int[columns];
    boolean[] numeric = new boolean[columns];
    for (List<?> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        widths[c] = Math.max(widths[c], width(text(row.get(c))));
        numeric[c] |= row.get(c) instanceof Number || row.get(c) instanceof Figure;
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<?> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int c = 0; c < row.size(); c++) {
        String text = text(row.get(c));
        String padding = " ".repeat(widths[c] - width(text));
        line.append(numeric[c] ? padding + text : text + padding).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return String.join("\n", lines);
  }

  private static int width(String text) {
    return (int)
        text.codePoints().filter(c -> Character.getType(c) != Character.NON_SPACING_MARK).count();
  }
}
