package dev.gapless.launcher.osgi;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What the built-in bundles provide, read from one file so that none of their jars is opened. The
 * build writes it: a line of tab-separated fields for each bundle, then for each of its exports and
 * plug-ins.
 */
final class BundleIndex {
  /** A built-in bundle. */
  record Item(Path file, String name, String version, String summary) {}

  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<String, Item> exporters = new HashMap<>();
  private final List<Catalog.Entry> plugins = new ArrayList<>();
  private String apiPackages = "";

  BundleIndex(Path folder) {
    List<String> lines;
    try {
      lines = Files.readAllLines(folder.resolve("bundles.tsv"));
    } catch (IOException e) {
      throw new InputException("the installation is damaged: cannot read " + e.getMessage(), e);
    }
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      switch (fields[0]) {
        case "api" -> apiPackages = fields[1];
        case "bundle" ->
            items.put(
                fields[1],
                new Item(folder.resolve(fields[1] + ".jar"), fields[1], fields[2], fields[3]));
        case "export" -> exporters.put(fields[2], item(fields[1]));
        default ->
            plugins.add(
                new Catalog.Entry(
                    Kind.valueOf(fields[2]),
                    fields[3],
                    fields[4],
                    Arrays.asList(fields).subList(5, fields.length),
                    fields[1]));
      }
    }
  }

  /** The API's {@code Export-Package} header. */
  String apiPackages() {
    return apiPackages;
  }

  Collection<Item> items() {
    return items.values();
  }

  Item item(String name) {
    return Objects.requireNonNull(items.get(name), name);
  }

  Optional<Item> exporter(String packageName) {
    return Optional.ofNullable(exporters.get(packageName));
  }

  /** The jars of the bundles that export something, the API among them. */
  List<Path> libraries() {
    return exporters.values().stream().map(Item::file).distinct().sorted().toList();
  }

  List<Catalog.Entry> plugins() {
    return plugins;
  }
}
