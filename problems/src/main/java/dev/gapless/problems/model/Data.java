package dev.gapless.problems.model;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.data.Tensor;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the entries under {@code data}. */
final class Data {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?\\.?inf");
  private static final List<String> OWN_KEYS = List.of("file", "column", "columns");

  private final Document document;
  private final Source model;
  private final Context context;

  Data(Document document, Source model, Context context) {
    this.document = document;
    this.model = model;
    this.context = context;
  }

  /** The data with the numbers of {@code --data} in place. */
  static List<ModelFile.Named<Object>> override(
      List<ModelFile.Named<Object>> data, List<String> pairs) {
    List<ModelFile.Named<Object>> changed = new ArrayList<>(data);
    List<String> names = data.stream().map(item -> item.name().value()).toList();
    for (String pair : pairs) {
      List<String> parts = Arrays.stream(pair.split("=", 2)).map(String::strip).toList();
      if (parts.size() < 2 || !Double.isFinite(number(parts.get(1)))) {
        throw new InputException("--data takes NAME=NUMBER, not \"" + pair + "\"");
      }
      int at = names.indexOf(parts.get(0));
      if (at < 0) {
        throw InputException.unknown("name", parts.get(0), names).at("--data");
      }
      changed.set(
          at,
          new ModelFile.Named<>(
              data.get(at).name(), new Tensor(Shape.of(), new double[] {number(parts.get(1))})));
    }
    return changed;
  }

  /** The number, or NaN if the text is none or is too large for a double. */
  private static double number(String text) {
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  Object read(Node node) {
    if (node instanceof Node.Mapping options) {
      Map<String, Object> given = options(options);
      try {
        return file(given);
      } catch (InputException e) {
        throw e.at(document.place(node.start()));
      }
    }
    return node instanceof Node.Scalar scalar && Double.isNaN(number(scalar.value()))
        ? Formula.of(document, node)
        : array(node);
  }

  private Tensor array(Node node) {
    if (node instanceof Node.Scalar scalar && !Double.isNaN(number(scalar.value()))) {
      return new Tensor(Shape.of(), new double[] {number(scalar.value())});
    }
    if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
      throw document.fault(
          node,
          node instanceof Node.Scalar scalar
              ? "\"" + Formula.brief(scalar.value()) + "\" is not a number"
              : "a number or a list of numbers is needed here");
    }
    Tensor first = array(list.items().get(0));

    DoubleStream.Builder values = DoubleStream.builder();
    for (int k = 0; k < list.items().size(); k++) {
      Tensor part = k == 0 ? first : array(list.items().get(k));
      if (!part.shape().equals(first.shape())) {
        throw document.fault(
            list.items().get(k),
            "this row has the shape " + part.shape() + ", but the first has " + first.shape());
      }
      Arrays.stream(part.values()).forEach(values);
    }
    int[] sizes =
        IntStream.concat(IntStream.of(list.items().size()), IntStream.of(first.shape().sizes()))
            .toArray();
    return new Tensor(Shape.of(sizes), values.build().toArray());
  }

  private Map<String, Object> options(Node.Mapping mapping) {
    List<String> keys =
        Stream.concat(OWN_KEYS.stream(), Table.OPTIONS.stream().map(Parameter::name)).toList();
    Map<String, Object> given = new LinkedHashMap<>();
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              if (!keys.contains(key)) {
                throw InputException.unknown("key", key, keys)
                    .at(document.place(entry.key().start()));
              }
              boolean many = List.of("columns", "keep", "drop", "categories").contains(key);
              given.put(
                  key,
                  !many
                      ? text(entry.value())
                      : entry.value() instanceof Node.Sequence list
                          ? list.items().stream().map(this::text).toList()
                          : List.of(text(entry.value())));
            });
    return given;
  }

  private String text(Node node) {
    if (!(node instanceof Node.Scalar scalar)) {
      throw document.fault(node, "one name is needed here");
    }
    return scalar.value();
  }

  private Object file(Map<String, Object> options) {
    if (!(options.remove("file") instanceof String name)) {
      throw new InputException("name the file, as in {file: table.csv, column: y}");
    }
    Source source = locate(name);
    if (options.isEmpty() && source.extension().equals("npy")) {
      return context.read(source, Tensor.class, Arguments.NONE);
    }
    if (Stream.of("column", "columns", "keep", "drop").filter(options::containsKey).count() > 1) {
      throw new InputException("give only one of column, columns, keep and drop");
    }
    Object column = options.remove("column");
    Object columns = options.remove("columns");
    if (column != null || columns != null) {
      options.put("keep", column != null ? List.of(column) : columns);
    }
    Arguments asked = Arguments.bind(Table.OPTIONS, options);
    /* Entries that read one file must lose the same rows, whichever columns they take. */
    boolean whole = asked.text("missing").equals("drop");
    if (whole) {
      options.keySet().removeAll(List.of("keep", "drop"));
    }
    Table table = context.read(source, Table.class, Arguments.bind(Table.OPTIONS, options));
    List<Integer> dropped =
        whole ? asked.texts("drop").stream().map(table::indexOf).toList() : List.of();
    int[] chosen =
        asked.has("keep")
            ? asked.texts("keep").stream().mapToInt(table::indexOf).toArray()
            : IntStream.range(0, table.columns().size())
                .filter(j -> !dropped.contains(j))
                .toArray();
    for (int j : chosen) {
      if (table.columns().get(j).isCategory()) {
        throw new InputException(
            source
                + ": the column \""
                + table.columns().get(j).name()
                + "\" holds text, not numbers; leave it out with drop");
      }
    }
    return column != null ? Tensor.of(table.column(chosen[0])) : select(table.values(), chosen);
  }

  private Source locate(String name) {
    try {
      return Source.file(
          model.path().map(path -> path.resolveSibling(name)).orElseGet(() -> Path.of(name)));
    } catch (InvalidPathException e) {
      throw new InputException("\"" + name + "\" is not a path", e);
    }
  }

  private static Matrix select(Matrix all, int[] chosen) {
    if (Arrays.equals(chosen, IntStream.range(0, all.columns()).toArray())) {
      return all;
    }
    Memory.require(
        all.isSparse()
            ? 60.0 * all.values().length
            : 8.0 * all.rows() * (all.columns() + chosen.length),
        "the chosen columns");
    if (!all.isSparse()) {
      double[] values = new double[Shape.of(all.rows(), chosen.length).size()];
      Arrays.setAll(values, k -> all.get(k / chosen.length, chosen[k % chosen.length]));
      return Matrix.dense(all.rows(), chosen.length, values);
    }
    Matrix byColumns = all.transpose();
    MatrixBuilder builder = new MatrixBuilder();
    for (int j = 0; j < chosen.length; j++) {
      for (int k = byColumns.start(chosen[j]); k < byColumns.start(chosen[j] + 1); k++) {
        builder.add(byColumns.indices()[k], j, byColumns.values()[k]);
      }
    }
    return builder.build(all.rows(), chosen.length);
  }
}
