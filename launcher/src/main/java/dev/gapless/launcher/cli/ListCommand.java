package dev.gapless.launcher.cli;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** {@code gapless list}. */
final class ListCommand {
  static final List<String> TOPICS =
      Stream.concat(Arrays.stream(Kind.values()).map(ListCommand::plural), Stream.of("bundles"))
          .toList();

  private final Session session;

  ListCommand(Session session) {
    this.session = session;
  }

  private static String plural(Kind kind) {
    return switch (kind) {
      case FAMILY -> "families";
      case KERNELS -> "kernels";
      default -> kind.name().toLowerCase(Locale.ROOT) + "s";
    };
  }

  int run(List<String> words) {
    Syntax syntax =
        new Syntax("list " + String.join("|", TOPICS) + " [--json]", "Lists what is installed.")
            .flag("--json", "print an array of objects");
    if (syntax.helps(words, session.terminal())) {
      return Exit.OK;
    }
    String topic = syntax.parse(words, 1).operand(0);
    if (!TOPICS.contains(topic)) {
      throw InputException.unknown("list", topic, TOPICS);
    }
    Catalog catalog = session.catalog();
    List<Map<String, Object>> items = new ArrayList<>();
    TextTable table = new TextTable();
    if (topic.equals("bundles")) {
      for (Host.Part part : session.host().parts()) {
        Map<String, Object> item = item(part.name(), part.summary(), part.name());
        item.put("version", part.version());
        part.file().ifPresent(file -> item.put("file", file.toString()));
        part.fault().ifPresent(fault -> item.put("fault", fault));
        items.add(item);
        String about =
            part.fault().map(f -> "not loaded: " + f.split("\n", 2)[0]).orElse(part.summary());
        table.row(
            part.name(), part.version(), about + part.file().map(f -> " (" + f + ")").orElse(""));
      }
    } else {
      for (Catalog.Entry entry : catalog.list(Kind.values()[TOPICS.indexOf(topic)])) {
        Map<String, Object> item = item(entry.name(), entry.summary(), entry.bundle());
        item.put("tags", entry.tags());
        items.add(item);
        table.row(entry.name(), entry.summary());
      }
    }
    session.terminal().result(syntax.has("--json") ? Json.of(items) : table.render(""));
    return Exit.OK;
  }

  private static Map<String, Object> item(String name, String summary, String bundle) {
    Map<String, Object> item = new LinkedHashMap<>();
    item.put("name", name);
    item.put("summary", summary);
    item.put("bundle", bundle);
    return item;
  }
}
