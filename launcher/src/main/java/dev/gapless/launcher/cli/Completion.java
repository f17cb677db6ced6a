package dev.gapless.launcher.cli;

import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.family.Family;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The words that may come next, for the shell's prompt and for {@code gapless completion}. */
final class Completion {
  private final Session session;

  Completion(Session session) {
    this.session = session;
  }

  /** With no words, prints the script; the script calls back with the words typed so far. */
  int run(List<String> words) {
    if (words.size() > 1 && words.get(0).equals("--")) {
      int last = words.size() - 1;
      session
          .terminal()
          .result(String.join("\n", choices(words.subList(1, last), words.get(last))));
      return Exit.OK;
    }
    Syntax syntax = new Syntax("completion", "In bash or zsh: source <(gapless completion)");
    if (!syntax.helps(words, session.terminal())) {
      syntax.parse(words, 0);
      session.terminal().result(Resources.text("gapless.bash").stripTrailing());
    }
    return Exit.OK;
  }

  List<String> choices(List<String> before, String typed) {
    return candidates(before, typed).stream()
        .filter(word -> word.startsWith(typed))
        .sorted()
        .toList();
  }

  private List<String> candidates(List<String> before, String typed) {
    if (before.isEmpty()) {
      return Cli.COMMANDS;
    }
    return switch (before.get(before.size() - 1)) {
      case "help" -> Cli.COMMANDS;
      case "list" -> ListCommand.TOPICS;
      case "describe" ->
          Arrays.stream(Kind.values()).flatMap(k -> session.names(k).stream()).toList();
      case "plugin" -> List.of("new", "check");
      case "new" -> Scaffold.KINDS;
      case "--method", "--methods" -> session.names(Kind.METHOD);
      case "solve", "compare" ->
          Stream.concat(session.names(Kind.FAMILY).stream(), files(typed).stream()).toList();
      default ->
          List.of("solve", "compare", "demo").contains(before.get(0))
              ? options(before, typed)
              : files(typed);
    };
  }

  private List<String> options(List<String> before, String typed) {
    List<Parameter> parameters =
        before.stream()
            .filter(session.names(Kind.FAMILY)::contains)
            .findFirst()
            .map(name -> session.catalog().get(Family.class, name).parameters())
            .orElse(List.of());
    for (Parameter parameter : parameters) {
      if (Syntax.optionOf(parameter).equals(before.get(before.size() - 1))) {
        if (parameter.type() == Parameter.Type.CALL) {
          return session.names(Kind.FUNCTION);
        } else if (!parameter.choices().isEmpty()) {
          return parameter.choices();
        }
      }
    }
    return typed.startsWith("-")
        ? Job.inputOptions(new Syntax("", "").declare(parameters)).optionNames()
        : files(typed);
  }

  private static List<String> files(String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    File[] files = new File(folder.isEmpty() ? "." : folder).listFiles(file -> !file.isHidden());
    return files == null
        ? List.of()
        : Arrays.stream(files)
            .map(f -> folder + f.getName() + (f.isDirectory() ? "/" : ""))
            .toList();
  }
}
