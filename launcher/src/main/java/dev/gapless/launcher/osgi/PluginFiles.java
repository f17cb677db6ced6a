package dev.gapless.launcher.osgi;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.FrameworkWiring;

/** Keeps the framework's bundles in line with the jars and source files in the plug-in folders. */
final class PluginFiles {
  private final BundleContext context;
  private final BuiltIns builtIns;
  private final Supplier<SourceBundler> bundler;
  private final Map<Path, PluginFile> files = new ConcurrentSkipListMap<>();
  private final Set<Path> used = ConcurrentHashMap.newKeySet();

  PluginFiles(BundleContext context, BuiltIns builtIns, Supplier<SourceBundler> bundler) {
    this.context = context;
    this.builtIns = builtIns;
    this.bundler = bundler;
  }

  Collection<PluginFile> all() {
    return files.values();
  }

  void noteUse(Kind kind, String name) {
    files.values().stream().filter(f -> f.declares(kind, name)).forEach(f -> used.add(f.path()));
  }

  List<Path> used() {
    return used.stream().sorted().toList();
  }

  /** Each notice is given once, until its file or its cause changes. */
  synchronized void synchronize(
      List<Path> places, Supplier<Catalog> catalog, Consumer<String> notices) {
    Map<Path, PluginFile> found = scan(places);
    List<PluginFile> gone =
        files.values().stream().filter(f -> !f.sameAs(found.get(f.path()))).toList();
    if (!gone.isEmpty() || found.size() != files.size()) {
      gone.forEach(PluginFile::uninstall);
      files.values().removeAll(gone);
      if (!gone.isEmpty()) {
        refresh();
      }
      found.forEach(files::putIfAbsent);
      // What failed before is tried again: the library that it lacked may have come.
      List<Path> jars = files.keySet().stream().filter(path -> !PluginFile.isSource(path)).toList();
      files
          .values()
          .forEach(file -> file.install(context, source -> bundler.get().bundle(source, jars)));
      files.values().forEach(file -> file.start(builtIns));
      boolean dropped;
      do {
        // Dropping a faulty plug-in may uncover another of the same name.
        dropped = false;
        for (PluginFile file : files.values()) {
          dropped |= !file.activate(catalog.get());
        }
      } while (dropped);
      files.values().forEach(file -> file.notice(catalog.get()).ifPresent(notices));
    }
    used.clear();
  }

  private static Map<Path, PluginFile> scan(List<Path> places) {
    Map<Path, PluginFile> found = new HashMap<>();
    for (Path place : places) {
      File[] entries = place.toFile().listFiles(file -> !file.getName().startsWith("."));
      for (File entry : entries == null ? new File[] {place.toFile()} : entries) {
        Path path = entry.toPath().toAbsolutePath().normalize();
        if (entry.isFile() && (entry.getName().endsWith(".jar") || PluginFile.isSource(path))) {
          PluginFile.at(path).ifPresent(file -> found.put(path, file));
        }
      }
    }
    return found;
  }

  /** Rewires whatever used a removed bundle, which lets its class loader go. */
  private void refresh() {
    CompletableFuture<Object> done = new CompletableFuture<>();
    context.getBundle().adapt(FrameworkWiring.class).refreshBundles(null, done::complete);
    Object unused = done.join();
  }
}
