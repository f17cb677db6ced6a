package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.operator.OperatorFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * {@code gapless reference}: the functions and operators as a Markdown page, from their own
 * declarations.
 */
final class ReferenceCommand {
  /** The headings of the built-in tags, in their order. Any other tag is its own heading. */
  private static final List<Map.Entry<String, String>> HEADINGS =
      List.of(
          Map.entry("penalty", "Penalties"),
          Map.entry("loss", "Losses"),
          Map.entry("set", "Sets"),
          Map.entry("cone", "Cones"),
          Map.entry("spectral", "Spectral functions and sets"));

  private static final String INTRODUCTION =
      """
    # Functions and operators

    `gapless reference` writes this page from the plug-ins' own declarations, and `gapless describe NAME`
    shows one entry.

    A name works wherever a function or an operator is asked for, with its parameters in brackets, as in
    `huber(delta=2)`. A set is the function that is 0 on it and infinite elsewhere. Entries count from 0,
    and matrices are stored by rows. Where a parameter takes an array, one number stands for all entries.""";

  private final Session session;

  ReferenceCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    Syntax syntax =
        new Syntax("reference", "Prints the built-in functions and operators as a Markdown page.");
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    syntax.parse(words, 0);
    session.host().loadOnly(session.places(), session.terminal()::warn);
    Catalog catalog = session.host().solver().catalog();
    List<Catalog.Entry> functions = catalog.list(Kind.FUNCTION);
    List<Catalog.Entry> operators = catalog.list(Kind.OPERATOR);
    Map<String, List<Catalog.Entry>> sections = new LinkedHashMap<>();
    HEADINGS.forEach(heading -> sections.put(heading.getValue(), new ArrayList<>()));
    functions.forEach(
        entry -> sections.computeIfAbsent(heading(entry), key -> new ArrayList<>()).add(entry));
    StringBuilder page = new StringBuilder(INTRODUCTION);
    sections.forEach(
        (heading, entries) ->
            page.append(
                section(
                    heading,
                    entries,
                    name -> catalog.get(FunctionFactory.class, name).parameters())));
    page.append(
        section(
            "Operators", operators, name -> catalog.get(OperatorFactory.class, name).parameters()));
    session.terminal().result(page.toString());
    return Exit.OK;
  }

  private static String heading(Catalog.Entry entry) {
    String tag = entry.tags().isEmpty() ? "Other functions" : entry.tags().get(0);
    return HEADINGS.stream()
        .filter(heading -> heading.getKey().equals(tag))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(tag);
  }

  private static String section(
      String heading, List<Catalog.Entry> entries, Function<String, List<Parameter>> parameters) {
    if (entries.isEmpty()) {
      return "";
    }
    StringBuilder table =
        new StringBuilder(
            "\n\n## "
                + plain(heading)
                + "\n\n| Name | Definition | Parameters |\n| --- | --- | --- |");
    for (Catalog.Entry entry : entries) {
      String help =
          parameters.apply(entry.name()).stream()
              .map(ReferenceCommand::parameter)
              .collect(Collectors.joining("<br>"));
      table
          .append("\n| `")
          .append(entry.name())
          .append("` | ")
          .append(plain(entry.summary()))
          .append(" | ")
          .append(help)
          .append(" |");
    }
    return table.toString();
  }

  private static String parameter(Parameter parameter) {
    String choices =
        parameter.choices().isEmpty() ? "" : " (" + String.join(", ", parameter.choices()) + ")";
    return "`" + parameter.name() + "`" + plain(choices + ": " + ParameterText.help(parameter));
  }

  /** Escapes what Markdown would take for a cell's end, emphasis, a tag or a link. */
  private static String plain(String text) {
    return Terminal.cell(text).replaceAll("[|*`]|<(?![= ])|(?<=])\\(", "\\\\$0");
  }
}
