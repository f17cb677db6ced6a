package dev.gapless.problems.model;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model file whose formulas are parsed and whose data are read.
 *
 * @param data by name: a {@link Tensor}, a {@link Matrix}, or a {@link Formula} in earlier data
 * @param variables by name: a formula for each axis
 */
record ModelFile(
    Document document,
    List<Named<Object>> data,
    List<Named<List<Formula>>> variables,
    List<Named<Formula>> definitions,
    Optional<Formula> objective,
    boolean maximizes,
    List<Named<Formula>> constraints) {
  private static final int VERSION = 1;
  private static final List<String> KEYS =
      List.of(
          "version",
          "name",
          "description",
          "data",
          "variables",
          "define",
          "minimize",
          "maximize",
          "subject_to");

  /** Something with its name as the file has it. */
  record Named<T>(Node.Scalar name, T value) {}

  static ModelFile read(Source source, List<String> overrides, Context context) {
    Document document = Document.read(source);
    Node root = YamlTree.of(document);
    if (!(root instanceof Node.Mapping file)) {
      throw document.fault(
          root,
          "a model file has the keys variables, minimize or maximize, and perhaps data and subject_to");
    }
    requireKeys(document, file);
    Node.Entry minimize = file.entries().get("minimize");
    Node.Entry maximize = file.entries().get("maximize");
    if (minimize != null && maximize != null) {
      throw document.fault(maximize.key(), "a model has minimize or maximize, not both");
    }
    Set<String> names = new HashSet<>();
    Data reader = new Data(document, source, context);
    List<Named<Object>> data = section(document, file, "data", names, reader::read);
    List<Named<List<Formula>>> variables =
        section(document, file, "variables", names, node -> sizes(document, node));
    if (variables.isEmpty()) {
      throw document.fault(
          file, "the model has no variables; declare them, as in variables: {x: 3}");
    }
    List<Named<Formula>> definitions =
        section(document, file, "define", names, node -> Formula.of(document, node));
    Optional<Formula> objective =
        Optional.ofNullable(minimize != null ? minimize : maximize)
            .map(entry -> Formula.of(document, entry.value()));
    List<Named<Formula>> constraints = constraints(document, file.entries().get("subject_to"));
    if (objective.isEmpty() && constraints.isEmpty()) {
      throw document.fault(file, "the model has none of minimize, maximize and subject_to");
    }
    return new ModelFile(
        document,
        Data.override(data, overrides),
        variables,
        definitions,
        objective,
        maximize != null,
        constraints);
  }

  private static void requireKeys(Document document, Node.Mapping file) {
    Node.Entry version = file.entries().get("version");
    if (version != null) {
      if (!(version.value() instanceof Node.Scalar number
          && number.value().matches("[1-9]\\d{0,8}(\\.0)?"))) {
        throw document.fault(
            version.value(), "the version must be a whole number, such as " + VERSION);
      } else if (Double.parseDouble(number.value()) > VERSION) {
        throw document.fault(
            number,
            "this model file has version "
                + number.value()
                + ", but this gapless reads up to version "
                + VERSION
                + "; use a newer gapless");
      }
    }
    for (Node.Entry entry : file.entries().values()) {
      if (!KEYS.contains(entry.key().value())) {
        throw InputException.unknown("key", entry.key().value(), KEYS)
            .at(document.place(entry.key().start()));
      }
    }
  }

  private static <T> List<Named<T>> section(
      Document document,
      Node.Mapping file,
      String key,
      Set<String> taken,
      Function<Node, T> reader) {
    Node.Entry section = file.entries().get(key);
    if (section == null || (section.value() instanceof Node.Scalar scalar && scalar.isEmpty())) {
      return List.of();
    }
    if (!(section.value() instanceof Node.Mapping mapping)) {
      throw document.fault(section.value(), key + " takes lines of the form name: value");
    }
    List<Named<T>> items = new ArrayList<>();
    for (Node.Entry entry : mapping.entries().values()) {
      String name = entry.key().value();
      if (!Lexer.isName(name)) {
        throw document.fault(
            entry.key(),
            "\""
                + name
                + "\" cannot be a name: use letters, digits and _, begin with a letter, and avoid in and inf");
      } else if (!taken.add(name)) {
        throw document.fault(entry.key(), "the name " + name + " is taken already");
      }
      items.add(new Named<>(entry.key(), reader.apply(entry.value())));
    }
    return items;
  }

  private static List<Formula> sizes(Document document, Node node) {
    List<Node> axes = node instanceof Node.Sequence list ? list.items() : List.of(node);
    if (axes.size() > 8
        || !axes.stream().allMatch(axis -> axis instanceof Node.Scalar size && !size.isEmpty())) {
      throw document.fault(
          node,
          "a variable takes a length, [rows, columns], or [] for one number; limits go under subject_to");
    }
    return axes.stream().map(axis -> Formula.of(document, axis)).toList();
  }

  /** Constraints come as a list, in which an item may be {@code name: formula}, or all by name. */
  private static List<Named<Formula>> constraints(Document document, Node.@Nullable Entry section) {
    if (section == null || (section.value() instanceof Node.Scalar scalar && scalar.isEmpty())) {
      return List.of();
    }
    List<Named<Formula>> constraints = new ArrayList<>();
    for (Node item :
        section.value() instanceof Node.Sequence list ? list.items() : List.of(section.value())) {
      if (item instanceof Node.Mapping named) {
        for (Node.Entry entry : named.entries().values()) {
          if (entry.key().value().contains("[")) {
            throw document.fault(
                entry.key(),
                "YAML takes a colon before a space for a key; remove the space, or put the formula in double quotes");
          }
          constraints.add(new Named<>(entry.key(), Formula.of(document, entry.value())));
        }
      } else {
        Formula formula = Formula.of(document, item);
        constraints.add(new Named<>(new Node.Scalar(item.start(), formula.text()), formula));
      }
    }
    return constraints;
  }
}
