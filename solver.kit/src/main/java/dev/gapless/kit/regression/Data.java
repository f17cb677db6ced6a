package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table with each of its columns given a role.
 *
 * @param inputs in the order of the file
 * @param penalized the inputs under the penalty; a fit's coefficients are theirs, then the others'
 * @param sparse whether the coded rows are stored sparsely
 * @param byColumns whether fits use a {@link ColumnSplit}
 */
record Data(
    String name,
    Parts parts,
    long rows,
    Target target,
    List<Input> inputs,
    List<Input> penalized,
    List<Input> free,
    boolean sparse,
    boolean byColumns) {
  private static final Pattern IDENTIFIER =
      Pattern.compile("(?i)id|index|row|row_?(id|names?)|.*[_ .]id|(?-i:.*[a-z]I[dD])");

  static Data of(
      String name, Parts parts, Loss.Response response, Arguments arguments, Context context) {
    Survey survey = parts.map(Survey::of, context).stream().reduce(Survey::plus).orElseThrow();
    List<Table.Column> columns = new ArrayList<>(survey.columns());
    String weights = "";
    if (arguments.has("weights")) {
      Table.Column column =
          columns.remove(find(name, columns, "weights", arguments.text("weights")));
      if (column.isCategory()) {
        throw new InputException(
            name + ", column " + Tables.quoted(column.name()) + ": weights must be numbers");
      }
      weights = column.name();
    }
    if (columns.size() < 2) {
      throw new InputException(
          name
              + ": a regression needs a target and at least one more column; if the cells are separated oddly, give --delimiter");
    }
    Table.Column target =
        columns.remove(
            arguments.has("target")
                ? find(name, columns, "target", arguments.text("target"))
                : columns.size() - 1);
    BitSet unpenalized = new BitSet();
    arguments
        .texts("unpenalized")
        .forEach(text -> unpenalized.set(find(name, columns, "unpenalized", text)));
    List<Input> inputs = new ArrayList<>();
    List<Input> penalized = new ArrayList<>();
    List<Input> free = new ArrayList<>();
    for (Table.Column column : columns) {
      Input input = new Input(column.name(), column.levels());
      (unpenalized.get(inputs.size()) ? free : penalized).add(input);
      inputs.add(input);
      if (!survey.sparse()
          && inputs.size() <= 100
          && !column.isCategory()
          && IDENTIFIER.matcher(column.name()).matches()) {
        context.warn(
            name
                + ": the column "
                + Tables.quoted(column.name())
                + " looks like an identifier, but is used as a number; --drop leaves it out");
      }
    }
    // Above two thirds, dense rows take less memory than sparse ones.
    boolean sparse = 1.5 * survey.stored() < (double) survey.rows() * Input.width(inputs);
    return new Data(
        name,
        parts,
        survey.rows(),
        Target.of(name, parts, target, weights, response, context),
        inputs,
        penalized,
        free,
        sparse,
        ColumnSplit.suits(parts, survey.rows(), Input.width(penalized), arguments));
  }

  private static int find(String name, List<Table.Column> columns, String option, String text) {
    try {
      return Table.find(columns, text);
    } catch (InputException e) {
      throw e.at(name + ": --" + option);
    }
  }

  /** The inputs in the order of a fit's coefficients. */
  List<Input> ordered() {
    return free.isEmpty() ? penalized : Stream.concat(penalized.stream(), free.stream()).toList();
  }

  /** Where each input's coefficients begin, by its name. */
  Map<String, Integer> starts() {
    Map<String, Integer> starts = new HashMap<>();
    int at = 0;
    for (Input input : ordered()) {
      starts.put(input.name(), at);
      at += input.width();
    }
    return starts;
  }

  /** The input that an option names. */
  Input input(String option, String text) {
    return inputs.get(
        find(
            name,
            inputs.stream().map(input -> new Table.Column(input.name(), 0, List.of())).toList(),
            option,
            text));
  }
}
