package dev.gapless.spark;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;

/**
 * The rows of one partition of a Spark SQL table.
 *
 * @param lines the place of each row in its file or its partition, from 1
 * @param fault what is wrong with the rows; empty if nothing is
 * @param note a warning; empty if there is none
 */
record RowsSlice(
    String name,
    List<Table.Column> columns,
    double[] values,
    int[] lines,
    String fault,
    String note)
    implements Slice {
  /** Takes the rows, of which there is at least one. */
  static Slice of(Frames.Schema schema, int partition, Iterator<Row> rows) {
    int width = schema.columns().size();
    boolean filed = !schema.files().isEmpty();
    String name = schema.name() + ", partition " + partition;
    List<Map<String, Integer>> codes =
        IntStream.range(0, width)
            .<Map<String, Integer>>mapToObj(j -> new LinkedHashMap<>())
            .toList();
    DoubleStream.Builder values = DoubleStream.builder();
    IntStream.Builder lines = IntStream.builder();
    int dropped = 0;
    int seen = 0;
    while (rows.hasNext()) {
      Row row = rows.next();
      name = filed && seen == 0 ? Frames.fileName(schema, row.getString(width)) : name;
      int line = filed ? (int) Math.min(Integer.MAX_VALUE, row.getLong(width + 1) + 1) : seen + 1;
      if ((double) ++seen * width > Memory.MAX_ENTRIES) {
        return faulty(
            name,
            name + " has more than " + Memory.MAX_ENTRIES + " cells; cut it into more partitions");
      }
      int bad = firstBad(row, schema.words());
      boolean infinite = bad >= 0 && !row.isNullAt(bad) && Double.isInfinite(row.getDouble(bad));
      if (infinite || (bad >= 0 && !schema.dropsMissing())) {
        return faulty(
            name,
            name
                + " line "
                + line
                + ", column "
                + Tables.quoted(schema.columns().get(bad).name())
                + (infinite
                    ? ": the number is not finite"
                    : ": the value is missing; --missing drop leaves such rows out"));
      } else if (bad >= 0) {
        dropped++;
        continue;
      }
      lines.add(line);
      for (int j = 0; j < width; j++) {
        Map<String, Integer> own = codes.get(j);
        values.add(
            schema.words()[j]
                ? own.computeIfAbsent(row.getString(j), word -> own.size())
                : row.getDouble(j));
      }
    }
    if (dropped == seen) {
      return faulty(name, name + ": every row has a missing value");
    }
    double[] cells = values.build().toArray();
    String note =
        dropped == 0
            ? ""
            : name
                + ": left out "
                + dropped
                + (dropped == 1 ? " row" : " rows")
                + " with a missing value";
    return new RowsSlice(
        name, sortLevels(schema.columns(), codes, cells), cells, lines.build().toArray(), "", note);
  }

  private static Slice faulty(String name, String fault) {
    return new RowsSlice(name, List.of(), new double[0], new int[0], fault, "");
  }

  private static int firstBad(Row row, boolean[] words) {
    for (int j = 0; j < words.length; j++) {
      if (row.isNullAt(j) || (!words[j] && !Double.isFinite(row.getDouble(j)))) {
        return j;
      }
    }
    return -1;
  }

  /** Replaces each word's code by its place among the sorted levels. */
  private static List<Table.Column> sortLevels(
      List<Table.Column> bare, List<Map<String, Integer>> codes, double[] cells) {
    List<Table.Column> columns = new ArrayList<>();
    for (int j = 0; j < bare.size(); j++) {
      List<String> levels = codes.get(j).keySet().stream().sorted().toList();
      int[] ranks =
          codes.get(j).keySet().stream()
              .mapToInt(word -> Collections.binarySearch(levels, word))
              .toArray();
      for (int k = j; ranks.length > 0 && k < cells.length; k += bare.size()) {
        cells[k] = ranks[(int) cells[k]];
      }
      columns.add(new Table.Column(bare.get(j).name(), bare.get(j).position(), levels));
    }
    return columns;
  }

  @Override
  public Table read(Machine machine, Consumer<String> warnings) {
    if (!fault.isEmpty()) {
      throw new InputException(fault);
    }
    if (!note.isEmpty()) {
      warnings.accept(note);
    }
    return new Table(columns, Matrix.dense(lines.length, columns.size(), values), lines);
  }
}
