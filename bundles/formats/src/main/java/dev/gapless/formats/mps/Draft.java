package dev.gapless.formats.mps;

import dev.gapless.api.Context;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.kit.program.Lines;
import dev.gapless.kit.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** What the lines of an MPS file mean: the program as far as it has been read. */
@NullMarked
final class Draft {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A row of any type; only constraints have an index. */
  static final class Row {
    private final String name;
    private final char type;
    private final int serial;
    private final int index;
    private double side = Double.NaN;
    private double range = Double.NaN;

    private Row(String name, char type, int serial, int index) {
      this.name = name;
      this.type = type;
      this.serial = serial;
      this.index = index;
    }

    /** The lower end for a sign of −1, and the upper end for 1. */
    private double end(int sign) {
      double value = Double.isNaN(side) ? 0 : side;
      boolean opens = type == 'E' ? sign * range > 0 : (type == 'G') == (sign > 0);
      return opens
          ? (Double.isFinite(range) ? value + sign * Math.abs(range) : sign * INFINITY)
          : value;
    }
  }

  /** A variable. */
  static final class Column {
    private final String name;
    private final int index;
    private boolean discrete;
    private boolean mayVanish;
    private boolean hasLower;
    private double cost;
    private double lower;
    private double upper = INFINITY;

    private Column(String name, int index) {
      this.name = name;
      this.index = index;
    }
  }

  private final Lines lines;
  private final Map<String, Row> rows = new HashMap<>();
  private final List<Row> constraints = new ArrayList<>();
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final MatrixBuilder matrix = new MatrixBuilder();
  private final MatrixBuilder quadratic = new MatrixBuilder();
  private final Places entries = new Places();
  private final Places quadraticEntries = new Places();

  /** Each warning with the place where it first arose. */
  private final Map<String, String> warnings = new LinkedHashMap<>();

  private @Nullable String objective;
  private boolean maximize;
  private boolean bothTriangles;

  Draft(Lines lines) {
    this.lines = lines;
  }

  void warn(String warning) {
    warnings.computeIfAbsent(warning, first -> lines.place());
  }

  void maximize(boolean value) {
    maximize = value;
  }

  void nameObjective(String name) {
    objective = name;
  }

  boolean isObjective(String name) {
    return name.equals(objective);
  }

  boolean isRow(String name) {
    return rows.containsKey(name);
  }

  boolean isColumn(String name) {
    return columns.containsKey(name);
  }

  Row row(String name) {
    Row row = rows.get(name);
    if (row == null) {
      throw lines.fault("the row " + Lines.quote(name) + " is not in ROWS");
    }
    return row;
  }

  Column column(String name) {
    Column column = columns.get(name);
    if (column == null) {
      throw lines.fault("the column " + Lines.quote(name) + " is not in COLUMNS");
    }
    return column;
  }

  void addRow(String name, char type) {
    Row row = new Row(name, type, rows.size(), type == 'N' ? -1 : constraints.size());
    if (rows.putIfAbsent(name, row) != null) {
      throw lines.fault("a second row is named " + Lines.quote(name));
    }
    if (type != 'N') {
      constraints.add(row);
    } else if (objective == null) {
      objective = name;
    } else if (!isObjective(name)) {
      warn("the objective is " + Lines.quote(objective) + "; the other N rows are ignored");
    }
  }

  void addEntry(String name, boolean integer, String rowName, double value) {
    Row row = row(rowName);
    Column column = columns.computeIfAbsent(name, added -> new Column(added, columns.size()));
    column.discrete |= integer;
    if (!entries.add(row.serial, column.index)) {
      throw lines.fault(
          "the column "
              + Lines.quote(name)
              + " has a second entry in the row "
              + Lines.quote(rowName));
    }
    if (row.index >= 0) {
      matrix.add(row.index, column.index, value);
    } else if (isObjective(rowName)) {
      column.cost = value;
    }
  }

  void setSide(Row row, double value) {
    if (!Double.isNaN(row.side)) {
      throw lines.fault("the row " + Lines.quote(row.name) + " has a second right-hand side");
    }
    if (Double.isInfinite(value) && row.type != (value > 0 ? 'L' : 'G')) {
      throw lines.fault("the right-hand side of " + Lines.quote(row.name) + " cannot be infinite");
    }
    row.side = value;
  }

  void setRange(Row row, double value) {
    if (!Double.isNaN(row.range)) {
      throw lines.fault("the row " + Lines.quote(row.name) + " has a second range");
    }
    if (Double.isInfinite(row.side)) {
      throw lines.fault(
          "the range of " + Lines.quote(row.name) + " needs a finite right-hand side");
    }
    if (row.type == 'N') {
      warn("a range on an N row is ignored");
    }
    row.range = value;
  }

  void setBound(Column column, String type, double value) {
    column.discrete |= List.of("BV", "LI", "UI", "SC").contains(type);
    column.mayVanish |= type.equals("SC");
    column.hasLower |= !List.of("UP", "UI", "SC", "PL").contains(type);
    switch (type) {
      case "UP", "UI", "SC" -> column.upper = value;
      case "LO", "LI" -> column.lower = value;
      case "MI" -> column.lower = -INFINITY;
      case "PL" -> column.upper = INFINITY;
      default -> {
        column.lower = type.equals("FX") ? value : type.equals("FR") ? -INFINITY : 0;
        column.upper = type.equals("FX") ? value : type.equals("FR") ? INFINITY : 1;
      }
    }
    if (column.lower == INFINITY || column.upper == -INFINITY) {
      throw lines.fault(
          "the bound "
              + type
              + " of "
              + Lines.quote(column.name)
              + " cannot be infinite on this side");
    }
  }

  /**
   * Adds an entry of {@code Q}, which stands for its mirror image too unless the file lists that.
   */
  void addQuadratic(Column first, Column second, double value, boolean mirrorListed) {
    bothTriangles = mirrorListed;
    int i = first.index;
    int j = second.index;
    if (!quadraticEntries.add(
        mirrorListed ? i : Math.min(i, j), mirrorListed ? j : Math.max(i, j))) {
      warn("entries of Q at the same place are summed; some solvers refuse them");
    }
    quadratic.add(i, j, value);
    if (i != j && !mirrorListed) {
      quadratic.add(j, i, value);
    }
  }

  Program finish(Context context) {
    Row goal = objective == null ? null : rows.get(objective);
    if (objective != null && (goal == null || goal.type != 'N')) {
      throw lines.fault("OBJNAME gives " + Lines.quote(objective) + ", which is not an N row");
    }
    List<Column> all = List.copyOf(columns.values());
    all.forEach(this::settleBounds);
    Program program =
        new Program(
            new Program.Limits(
                all.stream().map(c -> c.name).toList(),
                all.stream().mapToDouble(c -> c.lower).toArray(),
                all.stream().mapToDouble(c -> c.upper).toArray()),
            new Program.Limits(
                constraints.stream().map(r -> r.name).toList(),
                constraints.stream().mapToDouble(r -> r.end(-1)).toArray(),
                constraints.stream().mapToDouble(r -> r.end(1)).toArray()),
            matrix.build(constraints.size(), all.size()),
            symmetric(quadratic.build(all.size(), all.size())),
            all.stream().mapToDouble(c -> c.cost).toArray(),
            goal == null || Double.isNaN(goal.side) ? 0 : -goal.side,
            maximize,
            all.stream().filter(c -> c.discrete).map(c -> c.name).toList());
    warnings.forEach((warning, place) -> context.warn(place + ": " + warning));
    return program;
  }

  private void settleBounds(Column column) {
    if (column.upper < 0 && !column.hasLower) {
      column.lower = -INFINITY;
      warn(
          "a negative upper bound with no lower bound makes the lower bound -infinity; some solvers keep 0");
    }
    if (column.discrete && !column.hasLower && column.upper == INFINITY) {
      warn("an integer variable without bounds lies from 0 to infinity; some solvers take 0 to 1");
    }
    if (column.mayVanish) {
      column.lower = Math.min(0, column.lower);
      column.upper = Math.max(0, column.upper);
    }
  }

  /** {@code (Q + Qᵀ)/2}, which has the same quadratic form. */
  private Matrix symmetric(Matrix q) {
    if (!bothTriangles) {
      return q;
    }
    MatrixBuilder halves = new MatrixBuilder();
    for (int i = 0; i < q.rows(); i++) {
      for (int k = q.start(i); k < q.start(i + 1); k++) {
        int j = q.column(i, k);
        halves.add(i, j, q.values()[k] / 2);
        halves.add(j, i, q.values()[k] / 2);
        if (q.get(j, i) != q.values()[k]) {
          warn(
              "QMATRIX is not symmetric, so each entry is averaged with its mirror image; one triangle belongs in QUADOBJ");
        }
      }
    }
    return halves.build(q.rows(), q.rows());
  }
}
