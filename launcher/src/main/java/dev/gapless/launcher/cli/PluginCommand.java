package dev.gapless.launcher.cli;

import dev.gapless.api.InputException;
import java.util.List;

/** {@code gapless plugin}: the commands for a plug-in's author. */
final class PluginCommand {
  private static final String USAGE =
      """
    Usage:
      gapless plugin new KIND NAME DIR      start a function, a method or a family
      gapless plugin check JAR|FILE.java    test a plug-in against its contract""";

  private final Session session;

  PluginCommand(Session session) {
    this.session = session;
  }

  int run(List<String> words) {
    if (words.isEmpty()) {
      session.terminal().note(USAGE);
      return Exit.BAD_INPUT;
    }
    List<String> rest = words.subList(1, words.size());
    return switch (words.get(0)) {
      case "new" -> new Scaffold(session).run(rest);
      case "check" -> new CheckCommand(session).run(rest);
      case "--help", "-h" -> {
        session.terminal().result(USAGE);
        yield Exit.OK;
      }
      default ->
          throw InputException.unknown("plugin command", words.get(0), List.of("new", "check"));
    };
  }
}
