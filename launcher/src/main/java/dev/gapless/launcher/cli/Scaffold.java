package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** {@code gapless plugin new}: a Maven project with a working plug-in and its contract test. */
final class Scaffold {
  static final List<String> KINDS = List.of("function", "method", "family");

  private final Session session;

  Scaffold(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    Syntax syntax =
        new Syntax(
            "plugin new function|method|family NAME DIR",
            "Writes a Maven project with a working plug-in and its contract test.");
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    String word = syntax.parse(words, 3).operand(0);
    if (!KINDS.contains(word)) {
      throw InputException.unknown("kind of plug-in", word, KINDS);
    }
    Kind kind = Kind.valueOf(word.toUpperCase(Locale.ROOT));
    String name = checkedName(kind, syntax.operand(1));
    Path folder = Path.of(syntax.operand(2));
    Map<Path, String> files = files(kind, name, folder);
    write(files);
    String use =
        switch (kind) {
          case FUNCTION -> "lad-lasso TABLE.csv --lambda 1 --penalty " + name;
          case METHOD -> "lad-lasso TABLE.csv --lambda 1 --method " + name;
          default -> name + " TABLE.csv --lambda 1";
        };
    session
        .terminal()
        .result(
            """
        Wrote %s. Edit it, then in %s:
          mvn package
          gapless plugin check target/%s.jar
          gapless solve %s --plugins target
        To install it, copy the jar to ~/.gapless/plugins."""
                .formatted(files.keySet().iterator().next(), folder, name, use));
    return Exit.OK;
  }

  private String checkedName(Kind kind, String name) {
    // In a model file, a hyphen in a function's name would be a minus.
    boolean function = kind == Kind.FUNCTION;
    if (!name.matches(function ? "[A-Za-z][A-Za-z0-9_]*" : "[A-Za-z][A-Za-z0-9_-]*")) {
      throw new InputException(
          "\""
              + name
              + "\" cannot be the name: begin with a letter, and use letters, digits and "
              + (function ? "underscores, as in my_penalty" : "hyphens, as in my-idea"));
    }
    if (session.names(kind).contains(name) || name.equals(Settings.AUTO)) {
      throw new InputException("the name " + name + " is taken; see gapless describe " + name);
    }
    return name;
  }

  /** The project's files, the plug-in's source first. */
  private Map<Path, String> files(Kind kind, String name, Path folder) {
    String word = kind.name().toLowerCase(Locale.ROOT);
    String last = name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    String packageName = "plugins." + (SourceVersion.isName(last) ? last : last + word);
    // The suffix keeps a name such as "list" from hiding a type that the source imports.
    String type =
        Arrays.stream(name.split("[-_]+"))
                .map(part -> part.substring(0, 1).toUpperCase(Locale.ROOT) + part.substring(1))
                .collect(Collectors.joining())
            + "Plugin";
    String repository =
        session
            .host()
            .installation()
            .map(root -> root.resolve("maven").toUri().toString())
            .orElse("");
    UnaryOperator<String> fill =
        template ->
            Resources.text("scaffold/" + template + ".txt")
                .replace("%NAME%", name)
                .replace("%CLASS%", type)
                .replace("%PACKAGE%", packageName)
                .replace("%KIND%", kind.name())
                .replace("%VERSION%", Cli.version())
                .replace("%REPOSITORY%", repository.replace("&", "&amp;"));
    String stem = packageName.replace('.', '/') + "/" + type;
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(folder.resolve("src/main/java/" + stem + ".java"), fill.apply(word + ".java"));
    files.put(
        folder.resolve("src/test/java/" + stem + "Test.java"),
        fill.apply(kind == Kind.FAMILY ? "family-test.java" : "contract-test.java"));
    files.put(
        folder.resolve("src/main/resources/META-INF/services/" + kind.service().getName()),
        "# For hosts without OSGi.\n" + packageName + "." + type + "\n");
    files.put(folder.resolve("pom.xml"), fill.apply("pom.xml"));
    return files;
  }

  private static void write(Map<Path, String> files) {
    for (Path file : files.keySet()) {
      if (Files.exists(file)) {
        throw new InputException(file + " exists already; name a new folder");
      }
    }
    files.forEach(
        (file, text) -> {
          try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
          } catch (IOException e) {
            throw new InputException(file + ": cannot be written: " + e, e);
          }
        });
  }
}
