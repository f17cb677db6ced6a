package dev.gapless.kit.table;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Table;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Where a table lies in a grid, as its first rows tell.
 *
 * @param firstLine the line of the first row of data
 * @param skipped the cells before the first column: a margin, and row names
 */
record Outline(String name, int firstLine, int skipped, List<Table.Column> columns) {

  /** The cells of a whole row. */
  int width() {
    return skipped + columns.size();
  }

  String place(int line, Table.Column column) {
    return name + " line " + line + ", column " + Tables.quoted(column.name());
  }

  /** The width of most rows; in a tie the greater, since a title and a short row are narrow. */
  static int commonWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(row.width(), 1, Integer::sum));
    int best = 0;
    for (Map.Entry<Integer, Integer> count : counts.entrySet()) {
      best = count.getValue() >= counts.getOrDefault(best, 0) ? count.getKey() : best;
    }
    return best;
  }

  static Outline of(String name, List<Row> head, String header, Context context) {
    List<Row> rows = head.stream().filter(row -> !row.isComment()).toList();
    if (rows.isEmpty()) {
      throw new InputException(name + ": the file is empty");
    }
    Shapes shapes = new Shapes(rows);
    int top = 0;
    while (top + 1 < rows.size() && shapes.isTitle(rows.get(top), rows.get(top + 1))) {
      context.warn(name + " line " + rows.get(top++).line() + " is taken for a title, and skipped");
    }
    Row first = rows.get(top);
    List<Row> rest = rows.subList(top + 1, rows.size());
    if (header.equals("yes") || (header.equals("auto") && shapes.isHeader(name, first, rest))) {
      return named(name, first, rest, shapes);
    }
    // NumPy writes its header as a comment.
    int before = head.indexOf(first) - 1;
    if (header.equals("auto") && before >= 0 && head.get(before).isComment()) {
      List<String> cells = new ArrayList<>(head.get(before).cells());
      cells.set(0, cells.get(0).replaceFirst("^[#/%]+\\s*", ""));
      if (cells.size() > shapes.width && cells.get(0).isEmpty()) {
        cells.remove(0);
      }
      Row comment = new Row(head.get(before).line(), cells);
      if (comment.width() == shapes.width && shapes.width > 1) {
        if (Numerals.isNumber(comment.get(shapes.width - 1))) {
          context.warn(name + " line " + comment.line() + " is taken for a comment, and skipped");
        } else {
          return named(name, comment, rows.subList(top, rows.size()), shapes);
        }
      }
    }
    return new Outline(
        name,
        first.line(),
        shapes.margin,
        columns(Collections.nCopies(shapes.width - shapes.margin, "")));
  }

  /** The cause of the refusal of a header without rows. */
  static final class NoRows extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private static Outline named(String name, Row header, List<Row> rows, Shapes shapes) {
    if (rows.isEmpty()) {
      throw new InputException(
          name + ": there is a header on line " + header.line() + ", but no row of data",
          new NoRows());
    }
    int margin = header.get(0).isEmpty() ? Math.min(shapes.margin, header.width() - 1) : 0;
    List<String> labels = rows.stream().map(row -> row.get(margin)).toList();
    boolean labelled =
        new HashSet<>(labels).size() == labels.size()
            && labels.stream()
                .allMatch(label -> label.matches("\\d+") || !Numerals.isNumber(label));
    List<String> names = new ArrayList<>(header.cells().subList(margin, header.width()));
    boolean unnamed = names.get(0).isEmpty() || names.get(0).equals("Unnamed: 0");
    boolean rowNames =
        labelled
            && (unnamed
                || rows.stream().limit(3).allMatch(row -> row.width() == header.width() + 1));
    if (rowNames && unnamed) {
      names.remove(0);
    }
    while (!rowNames && margin + names.size() < Math.min(shapes.width, header.cells().size())) {
      names.add("");
    }
    return new Outline(name, header.line() + 1, margin + (rowNames ? 1 : 0), columns(names));
  }

  /** Gives every column a name of its own. */
  private static List<Table.Column> columns(List<String> names) {
    List<String> tidy = names.stream().map(Outline::tidy).toList();
    Set<String> written = new HashSet<>(tidy);
    Map<String, Integer> seen = new HashMap<>();
    List<Table.Column> columns = new ArrayList<>();
    for (String given : tidy) {
      String base = given.isEmpty() ? "column" + (columns.size() + 1) : given;
      String name = base;
      if (seen.merge(base, 1, Integer::sum) > 1 || (given.isEmpty() && !written.add(base))) {
        do {
          name = base + "_" + (seen.merge(base, 1, Integer::sum) - 1);
        } while (!written.add(name));
        seen.merge(base, -1, Integer::sum);
      }
      columns.add(new Table.Column(name, columns.size() + 1, List.of()));
    }
    return columns;
  }

  static String tidy(String text) {
    return text.chars().allMatch(c -> c < 128)
        ? text
        : Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
