package dev.gapless.kit.table;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose rows are spread over the files of a folder. */
final class Folder {
  private Folder() {}

  /** The files in the order of their names, without the markers and checksums that jobs leave. */
  static List<Path> files(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files =
          entries
              .filter(
                  file ->
                      Files.isRegularFile(file)
                          && file.toFile().length() > 0
                          && !file.getFileName().toString().matches("[._].*"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new InputException(folder + ": the folder holds no part file");
      }
      return files;
    } catch (IOException e) {
      throw new InputException(folder + ": cannot be read: " + e.getMessage(), e);
    }
  }

  static Table read(Path folder, Arguments options, Context context) {
    List<Path> files = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    List<Table.Column> columns = List.of();
    double stored = 0;
    for (Path file : files(folder)) {
      Table table;
      try {
        table = context.read(Source.file(file), Table.class, options);
      } catch (InputException e) {
        if (Tables.isHeaderAlone(e)) {
          context.warn(file + " holds a header and no row");
          continue;
        }
        throw e;
      }
      files.add(file);
      boolean sparse = table.values().isSparse();
      columns =
          tables.isEmpty()
              ? table.columns()
              : united(
                  columns,
                  files.get(0).toString(),
                  table.columns(),
                  file.toString(),
                  sparse && tables.get(0).values().isSparse());
      stored += table.values().values().length;
      Memory.require((sparse ? 60 : 20) * stored, folder + " (without --spark)");
      tables.add(table);
    }
    if (tables.isEmpty()) {
      throw new InputException(folder + ": there is no row of data");
    }
    return joined(tables, columns, Shape.of((int) Math.min(stored, Integer.MAX_VALUE)).size());
  }

  private static Table joined(List<Table> tables, List<Table.Column> columns, int stored) {
    boolean sparse = tables.get(0).values().isSparse();
    Map<String, Integer> places = new HashMap<>();
    columns.forEach(column -> places.put(column.name(), places.size()));
    int rows = tables.stream().mapToInt(Table::rows).sum();
    double[] values = new double[stored];
    int[] indices = new int[sparse ? stored : 0];
    int[] starts = new int[rows + 1];
    int row = 0;
    for (Table table : tables) {
      Matrix matrix = table.values();
      int[] place =
          table.columns().stream()
              .mapToInt(column -> places.getOrDefault(column.name(), -1))
              .toArray();
      for (int i = 0; i < table.rows(); i++, row++) {
        int at = starts[row];
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++, at++) {
          int j = matrix.column(i, k);
          List<String> levels = table.columns().get(j).levels();
          double value = matrix.values()[k];
          values[sparse ? at : starts[row] + place[j]] =
              levels.isEmpty()
                  ? value
                  : Collections.binarySearch(
                      columns.get(place[j]).levels(), levels.get((int) value));
          if (sparse) {
            indices[at] = place[j];
          }
        }
        starts[row + 1] = at;
      }
    }
    return new Table(
        columns,
        sparse
            ? Matrix.sparse(rows, columns.size(), starts, indices, values)
            : Matrix.dense(rows, columns.size(), values),
        new int[0]);
  }

  static List<Table.Column> united(
      List<Table.Column> first,
      String firstName,
      List<Table.Column> second,
      String secondName,
      boolean sparse) {
    Map<String, Table.Column> others = new LinkedHashMap<>();
    second.forEach(column -> others.put(column.name(), column));
    List<Table.Column> all = new ArrayList<>();
    for (Table.Column column : first) {
      Table.Column other = others.remove(column.name());
      if (other == null ? !sparse : other.isCategory() != column.isCategory()) {
        throw new InputException(
            secondName
                + ", column "
                + Tables.quoted(column.name())
                + ": "
                + (other == null
                    ? "it is missing, though " + firstName + " has it"
                    : "only one of this file and " + firstName + " holds numbers there"));
      }
      List<String> levels =
          other == null
              ? column.levels()
              : Stream.concat(column.levels().stream(), other.levels().stream())
                  .distinct()
                  .sorted()
                  .toList();
      all.add(new Table.Column(column.name(), column.position(), levels));
    }
    if (others.isEmpty()) {
      return all;
    } else if (!sparse) {
      throw new InputException(
          secondName
              + ", column "
              + Tables.quoted(others.keySet().iterator().next())
              + ": "
              + firstName
              + " lacks it");
    }
    // Sparse files are as wide as their greatest index: those come in order, and the label last.
    all.addAll(others.values());
    all.sort(
        Comparator.comparingLong(
            column ->
                column.name().matches("\\d{1,10}")
                    ? Long.parseLong(column.name())
                    : Long.MAX_VALUE));
    return IntStream.range(0, all.size())
        .mapToObj(j -> new Table.Column(all.get(j).name(), j + 1, all.get(j).levels()))
        .toList();
  }
}
