package dev.gapless.kit.regression;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The column to predict, with the rows' weights and folds.
 *
 * @param classes the two labels, the negative one first; empty for numbers
 * @param weights the column of weights; empty if there is none
 * @param before for each part, the rows of each class that come before it
 */
record Target(String name, List<String> classes, String weights, long[][] before)
    implements Serializable {
  /** What is known of the target in one part: its first few values, with their counts. */
  private record Census(
      TreeMap<String, Long> labels, List<String> weighty, long rows, double weight, double total)
      implements Serializable {}

  /** Checks the target and the weights in every row. */
  static Target of(
      String source,
      Parts parts,
      Table.Column column,
      String weights,
      Loss.Response response,
      Context context) {
    String place = source + ", column " + Tables.quoted(column.name());
    if (column.isCategory() && !response.isClass()) {
      throw new InputException(
          place
              + ": the target holds text, such as "
              + Tables.quoted(column.levels().get(0))
              + "; name a column of numbers with --target, or for two classes use the family logistic or svm");
    }
    Target bare = new Target(column.name(), List.of(), weights, new long[0][]);
    List<Census> censuses = parts.map(part -> bare.census(part, response), context);
    if (!(censuses.stream().mapToDouble(Census::weight).sum() > 0)) {
      throw new InputException(
          source + ", column " + Tables.quoted(weights) + ": every weight is 0");
    }
    if (response == Loss.Response.COUNT
        && censuses.stream().allMatch(census -> census.total == 0)) {
      throw new InputException(place + ": every count is 0, so no finite fit exists");
    }
    Comparator<String> order =
        column.isCategory()
            ? Comparator.naturalOrder()
            : Comparator.comparingDouble(Double::parseDouble);
    List<String> classes =
        censuses.stream()
            .flatMap(census -> census.labels.keySet().stream())
            .distinct()
            .sorted(order)
            .toList();
    if (response.isClass() && classes.size() != 2) {
      String some = classes.stream().limit(3).map(Tables::quoted).collect(Collectors.joining(", "));
      throw new InputException(
          place
              + (classes.size() < 2
                  ? ": the target has only one class, "
                  : ": the target has more than two classes, such as ")
              + some
              + "; this family needs two. --target names another column");
    }
    if (response.isClass()
        && censuses.stream().flatMap(census -> census.weighty.stream()).distinct().count() < 2) {
      throw new InputException(place + ": only one class has a weight above 0");
    }
    long[][] before = new long[censuses.size() + 1][2];
    for (int k = 0; k < censuses.size(); k++) {
      Census census = censuses.get(k);
      long negative = classes.isEmpty() ? 0 : census.labels.getOrDefault(classes.get(0), 0L);
      before[k + 1][0] = before[k][0] + negative;
      before[k + 1][1] = before[k][1] + census.rows - negative;
    }
    return new Target(column.name(), classes, weights, before);
  }

  private Census census(Parts.Part part, Loss.Response response) {
    Table table = part.table();
    int index = table.indexOf(name);
    double[] values = table.column(index);
    double[] rowWeights = weights(table);
    Map<Double, Long> counts = new HashMap<>();
    double weight = 0;
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      if (rowWeights[i] < 0 || (response == Loss.Response.COUNT && values[i] < 0)) {
        throw new InputException(
            part.name()
                + " line "
                + table.line(i)
                + ", column "
                + Tables.quoted(rowWeights[i] < 0 ? weights : name)
                + (rowWeights[i] < 0 ? ": a weight" : ": a count")
                + " cannot be negative");
      }
      if (response.isClass() && counts.size() < 3) {
        counts.merge(values[i] + 0.0, 1L, Long::sum);
      }
      weight += rowWeights[i];
      total += rowWeights[i] * values[i];
    }
    TreeMap<String, Long> labels = new TreeMap<>();
    counts.forEach((value, count) -> labels.put(label(table.columns().get(index), value), count));
    List<String> weighty =
        counts.keySet().stream()
            .filter(
                value ->
                    IntStream.range(0, values.length)
                        .anyMatch(i -> values[i] == value && rowWeights[i] > 0))
            .map(value -> label(table.columns().get(index), value))
            .toList();
    return new Census(labels, weighty, values.length, weight, total);
  }

  private static String label(Table.Column column, double value) {
    if (column.isCategory()) {
      return column.levels().get((int) value);
    }
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }

  /** The targets of a part; for classes, −1 and 1. */
  double[] values(Table table) {
    int index = table.indexOf(name);
    double[] values = table.column(index);
    if (!classes.isEmpty()) {
      Table.Column column = table.columns().get(index);
      double positive =
          column.isCategory()
              ? column.levels().indexOf(classes.get(1))
              : Double.parseDouble(classes.get(1));
      Arrays.setAll(values, i -> values[i] == positive ? 1 : -1);
    }
    return values;
  }

  double[] weights(Table table) {
    if (!weights.isEmpty()) {
      return table.column(table.indexOf(weights));
    }
    double[] ones = new double[table.rows()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The rows of the negative class, or of the positive one; numbers all count as the latter. */
  long count(int side) {
    return before[before.length - 1][side];
  }
}
