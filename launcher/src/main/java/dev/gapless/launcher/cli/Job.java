package dev.gapless.launcher.cli;

import dev.gapless.api.Arguments;
import dev.gapless.api.Catalog;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A family, its input and the options, as {@code solve}, {@code compare} and {@code demo} take. */
record Job(
    String name,
    Family family,
    Source input,
    Arguments arguments,
    Settings settings,
    Syntax syntax) {

  private static final List<Parameter> LIMITS =
      List.of(
          Parameter.number("tol", "relative gap and residuals that count as optimal")
              .where(value -> value > 0 && value < 1, "between 0 and 1")
              .optional(),
          Parameter.number("max-iter", "stop after this many iterations")
              .where(value -> value >= 0 && value == Math.rint(value), "a whole number from 0")
              .optional(),
          Parameter.number("time-limit", "stop after this many seconds").atLeast(0).optional(),
          Parameter.integer("threads", "use at most this many threads").atLeast(1).optional());

  /** Adds the options of every solve. */
  static Syntax options(Syntax syntax) {
    return syntax
        .option("--method", "NAME", "see gapless list methods (default auto)")
        .repeated("--set", "KEY=VALUE", "a parameter of the method; see gapless describe METHOD")
        .declare(LIMITS)
        .option("-o,--output", "FILE", "write the answer; the extension names the format")
        .flag("--json", "print the result as JSON")
        .option("--report", "FILE.html", "write a page with plots")
        .option(
            "--state", "FILE.state", "save the best point there each minute, and resume from it")
        .option("--trace", "FILE.csv", "write the objective, bound and gap at each check");
  }

  /**
   * Reads {@code FAMILY INPUT} or {@code FILE}, with options. Empty if help was printed instead.
   *
   * @param extras adds the command's own options
   */
  static Optional<Job> parse(
      Session session, String command, List<String> words, UnaryOperator<Syntax> extras) {
    String usage = command + " FAMILY INPUT|FILE [options]";
    String about = "A family adds its own options: see gapless " + command + " FAMILY --help.";
    Syntax general = inputOptions(extras.apply(new Syntax(usage, about)));
    List<String> others = general.others(words);
    Optional<String> first = subject(session, others);
    if (first.isEmpty()) {
      if (general.helps(words, session.terminal())) {
        return Optional.empty();
      }
      throw new InputException("name a family or a file; usage: gapless " + usage);
    }
    boolean named = session.names(Kind.FAMILY).contains(first.get());
    String name = named ? first.get() : owner(session, command, first.get());
    Family family = session.catalog().get(Family.class, name);
    Syntax syntax =
        new Syntax(
            command + " " + (named ? name + " INPUT" : "FILE") + " [options]", family.formula());
    inputOptions(extras.apply(syntax.declare(family.parameters())));
    if (syntax.helps(words, session.terminal())) {
      return Optional.empty();
    }
    syntax.parse(words, named ? 2 : 1);
    Map<String, Object> values = new LinkedHashMap<>(syntax.arguments().asMap());
    LIMITS.forEach(limit -> values.remove(limit.name()));
    String operand = syntax.operand(named ? 1 : 0);
    Source input =
        syntax
            .value("--spark")
            .map(master -> session.host().cluster(master, operand))
            .orElseGet(() -> session.source(operand));
    return Optional.of(of(session, name, input, values, syntax));
  }

  /** Adds the options of every solve, and those that concern an input. */
  static Syntax inputOptions(Syntax syntax) {
    return options(syntax)
        .option("--spark", "MASTER", "keep a regression's table on Spark, as in 'local[*]'");
  }

  /** A job with the limits and the method that parsed options give. */
  static Job of(Session session, String name, Source input, Map<String, ?> values, Syntax syntax) {
    Family family = session.catalog().get(Family.class, name);
    Arguments given = syntax.arguments();
    Settings settings =
        Settings.defaults()
            .withWarnings(session.terminal()::warn)
            .withTolerance(given.has("tol") ? given.number("tol") : family.tolerance())
            .withMethod(syntax.value("--method").orElse(Settings.AUTO));
    if (given.has("max-iter")) {
      settings = settings.withMaxIterations((long) given.number("max-iter"));
    }
    if (given.has("time-limit")) {
      settings = settings.withTimeLimit(given.number("time-limit"));
    }
    if (given.has("threads")) {
      settings = settings.withThreads(given.integer("threads"));
    }
    if (syntax.has("--state")) {
      settings = settings.withState(Path.of(syntax.values("--state").get(0)));
    }
    for (String pair : syntax.values("--set")) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new InputException("--set takes KEY=VALUE, not \"" + pair + "\"");
      }
      settings = settings.withArgument(parts[0].strip(), parts[1].strip());
    }
    requireMethod(session, settings.method());
    return new Job(
        name, family, input, Arguments.bind(family.parameters(), values), settings, syntax);
  }

  static void requireMethod(Session session, String name) {
    List<String> known = new ArrayList<>(session.names(Kind.METHOD));
    known.add(Settings.AUTO);
    if (!known.contains(name)) {
      throw InputException.unknown("method", name, known);
    }
  }

  /** The word that names the family or the file. Before it may stand options not yet known. */
  private static Optional<String> subject(Session session, List<String> words) {
    if (words.isEmpty() || !words.get(0).startsWith("-")) {
      return words.stream().findFirst();
    }
    return words.stream()
        .filter(session.names(Kind.FAMILY)::contains)
        .findFirst()
        .or(() -> words.stream().filter(word -> tagged(session, word).isPresent()).findFirst());
  }

  private static Optional<String> tagged(Session session, String file) {
    String extension = Source.of(file, file).extension();
    return session.catalog().list(Kind.FAMILY).stream()
        .filter(entry -> entry.tags().contains(extension))
        .map(Catalog.Entry::name)
        .findFirst();
  }

  /** The family that solves a file without being named. */
  private static String owner(Session session, String command, String word) {
    Optional<String> owner = tagged(session, word);
    if (owner.isPresent()) {
      return owner.get();
    }
    List<String> families = session.names(Kind.FAMILY);
    if (Files.isRegularFile(Path.of(word))) {
      throw new InputException(
          word
              + ": name its family, as in gapless "
              + command
              + " FAMILY "
              + word
              + "; the families are "
              + String.join(", ", families));
    }
    throw word.contains(".") || word.contains("/")
        ? new InputException(word + ": no such file")
        : InputException.unknown("family", word, families);
  }

  /** The files that the options name for reading. */
  List<Path> inputs() {
    List<Path> paths = new ArrayList<>();
    input.path().ifPresent(paths::add);
    if (syntax.has("--spark")) {
      paths.add(Path.of(input.name().replaceFirst("^file:/+", "/")));
    }
    for (Object value : arguments.asMap().values()) {
      if (value instanceof Source source) {
        source.path().ifPresent(paths::add);
      }
    }
    return paths;
  }

  /** Reads the input. */
  Task read(Context context) {
    return family.read(input, arguments, context);
  }
}
