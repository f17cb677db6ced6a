package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Settings;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.method.Method;
import dev.gapless.api.operator.OperatorFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** {@code gapless describe}: every plug-in of a name, with its parameters. */
final class DescribeCommand {
  private final Session session;

  DescribeCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    Syntax syntax = new Syntax("describe NAME", "Shows a plug-in's formula and parameters.");
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    String name = syntax.parse(words, 1).operand(0);
    List<Catalog.Entry> all =
        Arrays.stream(Kind.values())
            .flatMap(kind -> session.catalog().list(kind).stream())
            .toList();
    List<String> texts = all.stream().filter(e -> e.name().equals(name)).map(this::text).toList();
    if (texts.isEmpty() && !name.equals(Settings.AUTO)) {
      throw InputException.unknown("name", name, all.stream().map(Catalog.Entry::name).toList());
    }
    session.terminal().result(texts.isEmpty() ? auto() : String.join("\n\n", texts));
    return Exit.OK;
  }

  private String auto() {
    String candidates =
        session.catalog().list(Kind.METHOD).stream()
            .filter(entry -> entry.tags().contains(Settings.AUTO))
            .map(Catalog.Entry::name)
            .collect(Collectors.joining(", "));
    return "auto: picks, by the problem's traits, one of " + candidates + common();
  }

  private String text(Catalog.Entry entry) {
    Catalog catalog = session.catalog();
    String name = entry.name();
    String kind = entry.kind().name().toLowerCase(Locale.ROOT);
    String heading =
        name + ": " + entry.summary() + "\n" + kind + ", from the bundle " + entry.bundle();
    return heading
        + switch (entry.kind()) {
          case FUNCTION ->
              section("Parameters", catalog.get(FunctionFactory.class, name).parameters(), false);
          case OPERATOR ->
              section("Parameters", catalog.get(OperatorFactory.class, name).parameters(), false);
          case METHOD ->
              section("Parameters, for --set", catalog.get(Method.class, name).parameters(), false)
                  + common();
          case FAMILY -> family(catalog.get(Family.class, name)) + endings("Solves", entry.tags());
          case FORMAT -> endings("Files", entry.tags());
          case REGULARIZER ->
              section("Parameters", catalog.get(Regularizer.class, name).parameters(), false);
          case KERNELS, REPORT -> "";
        };
  }

  private static String common() {
    return section("Parameters of every method", Method.COMMON, false);
  }

  private static String family(Family family) {
    return "\n\n"
        + family.formula().strip()
        + section("Options", family.parameters(), true)
        + "\n\nDefault --tol: "
        + TextTable.digits(family.tolerance(), 3)
        + endings("Writes, with -o", family.outputs());
  }

  private static String endings(String title, List<String> extensions) {
    return extensions.isEmpty() ? "" : "\n" + title + ": ." + String.join(" .", extensions);
  }

  private static String section(String title, List<Parameter> parameters, boolean options) {
    StringBuilder text = new StringBuilder(parameters.isEmpty() ? "" : "\n\n" + title + ":");
    for (Parameter parameter : parameters) {
      boolean bare = options && parameter.type() == Parameter.Type.FLAG;
      text.append("\n  ").append(options ? Syntax.optionOf(parameter) : parameter.name());
      text.append(bare ? "" : (options ? " " : "=") + ParameterText.label(parameter));
      text.append("\n      ").append(bare ? parameter.summary() : ParameterText.help(parameter));
    }
    return text.toString();
  }
}
