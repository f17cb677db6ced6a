package dev.gapless.api.data;

import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Named columns without gaps. A column holds numbers, or for a category the index of each row's
 * level. Immutable.
 */
public final class Table {
  /** The options of the table readers, for a family to declare and to pass on. */
  public static final List<Parameter> OPTIONS =
      List.of(
          Parameter.of(Parameter.Type.TEXTS, "drop", "columns to leave out, by name or position")
              .optional(),
          Parameter.of(Parameter.Type.TEXTS, "keep", "the only columns to read").optional(),
          Parameter.of(
                  Parameter.Type.TEXTS,
                  "categories",
                  "columns to read as categories, whatever they look like")
              .optional(),
          Parameter.choice(
              "missing", "what to do with a row that has an empty cell or NA", "refuse", "drop"),
          Parameter.choice(
              "header", "whether the first row names the columns", "auto", "yes", "no"),
          Parameter.choice(
              "delimiter",
              "what separates the cells",
              "auto",
              "comma",
              "semicolon",
              "tab",
              "space",
              "bar"),
          Parameter.choice("decimal", "the decimal mark", "auto", "point", "comma"),
          Parameter.text(
                  "sheet", "the sheet of a workbook, by name or position (default the first)")
              .optional());

  /**
   * What a column is.
   *
   * @param position its place in the file, from 1
   * @param levels the texts of a category, sorted; empty for numbers
   */
  public record Column(String name, int position, List<String> levels) implements Serializable {
    /** Copies the levels. */
    public Column {
      levels = List.copyOf(levels);
    }

    /** Whether it holds a category. */
    public boolean isCategory() {
      return !levels.isEmpty();
    }
  }

  private final List<Column> columns;
  private final Matrix values;
  private final int[] lines;

  /**
   * A table that was read from a file.
   *
   * @param values the cells; a sparse table's absent columns count as 0 in a prediction
   * @param lines the line of each row in its file, or empty if rows simply count from 1
   */
  public Table(List<Column> columns, Matrix values, int[] lines) {
    if (columns.size() != values.columns()
        || (lines.length != 0 && lines.length != values.rows())) {
      throw new InputException(columns.size() + " names do not fit a " + values);
    }
    this.columns = List.copyOf(columns);
    this.values = values;
    this.lines = lines;
  }

  /** A table of numbers, whose columns are named by their positions from 1. */
  public static Table of(Matrix values) {
    return of(
        IntStream.rangeClosed(1, values.columns()).mapToObj(Integer::toString).toList(), values);
  }

  /** A table of numbers. */
  public static Table of(List<String> names, Matrix values) {
    return new Table(
        IntStream.range(0, names.size())
            .mapToObj(j -> new Column(names.get(j), j + 1, List.of()))
            .toList(),
        values,
        new int[0]);
  }

  /** The columns. */
  public List<Column> columns() {
    return columns;
  }

  /** The number of rows. */
  public int rows() {
    return values.rows();
  }

  /** The cells. */
  public Matrix values() {
    return values;
  }

  /** The line of the file on which a row stood. */
  public int line(int row) {
    return lines.length == 0 ? row + 1 : lines[row];
  }

  /** A copy of one column. */
  public double[] column(int index) {
    double[] column = new double[rows()];
    Arrays.setAll(column, row -> values.get(row, index));
    return column;
  }

  /**
   * The index of a column: by its name, else by its name in another letter case, else by its
   * position in the file.
   *
   * @throws InputException if there is none; the message names the nearest
   */
  public int indexOf(String name) {
    return find(columns, name);
  }

  /** The index among some columns, as {@link #indexOf} finds it. */
  public static int find(List<Column> columns, String name) {
    String wanted = Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    List<Predicate<Column>> tests =
        List.of(
            column -> column.name.equals(wanted),
            column -> column.name.equalsIgnoreCase(wanted),
            column -> Integer.toString(column.position).equals(wanted));
    for (Predicate<Column> test : tests) {
      int[] found =
          IntStream.range(0, columns.size()).filter(j -> test.test(columns.get(j))).toArray();
      if (found.length == 1) {
        return found[0];
      } else if (found.length > 1) {
        throw new InputException(
            "\""
                + name
                + "\" could be the column \""
                + columns.get(found[0]).name
                + "\" or \""
                + columns.get(found[1]).name
                + "\"");
      }
    }
    if (wanted.matches("-?\\d+") && !columns.isEmpty()) {
      throw new InputException(
          "no column has the position "
              + wanted
              + "; they run from 1 to "
              + columns.stream().mapToInt(Column::position).max().orElse(0));
    }
    throw InputException.unknown("column", name, columns.stream().map(Column::name).toList());
  }
}
