package dev.gapless.launcher.osgi;

import dev.gapless.api.Catalog;
import dev.gapless.api.Kind;
import dev.gapless.api.Solver;
import dev.gapless.api.host.Provisioner;
import dev.gapless.launcher.cli.Host;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** The solver inside Felix, with only the bundles that a command uses. */
public final class FelixHost implements Host {
  static final String API = "dev.gapless.api";
  private static final String ENGINE = "dev.gapless.impl";

  private final Path installation;
  private final Path home;
  private volatile @Nullable Started started;

  /**
   * A host that starts when it is first used.
   *
   * @param installation the folder that holds {@code bundles} and {@code lib}
   * @param home the user's folder, with {@code plugins} and {@code cache}
   */
  public FelixHost(Path installation, Path home) {
    this.installation = installation;
    this.home = home;
  }

  private final class Started implements Provisioner {
    final BundleIndex index = new BundleIndex(installation.resolve("bundles"));
    final Embedded framework = new Embedded(index.apiPackages(), home.resolve("cache"));
    final BundleContext context = framework.context();
    final BuiltIns builtIns = new BuiltIns(index, context);
    final PluginFiles files =
        new PluginFiles(
            context,
            builtIns,
            () -> new SourceBundler(installation, index.libraries(), home.resolve("cache")));

    @Override
    public List<Catalog.Entry> offered(Kind kind) {
      return index.plugins().stream().filter(entry -> entry.kind() == kind).toList();
    }

    @Override
    public void provide(Kind kind, String name) {
      files.noteUse(kind, name);
      builtIns.provide(kind, name);
    }
  }

  private synchronized Started started() {
    Started now = started;
    if (now == null) {
      now = new Started();
      started = now;
      now.context.registerService(Provisioner.class, now, null);
      now.builtIns.start(ENGINE);
    }
    return now;
  }

  @Override
  public Solver solver() {
    BundleContext context = started().context;
    return context.getService(
        Objects.requireNonNull(context.getServiceReference(Solver.class), "no solver service"));
  }

  @Override
  public void load(List<Path> places, Consumer<String> notices) {
    List<Path> all = new ArrayList<>(places);
    all.add(home.resolve("plugins"));
    loadOnly(all, notices);
  }

  @Override
  public void loadOnly(List<Path> places, Consumer<String> notices) {
    started().files.synchronize(places, () -> solver().catalog(), notices);
  }

  @Override
  public Optional<Path> installation() {
    return Optional.of(installation);
  }

  @Override
  public List<Part> parts() {
    Started now = started();
    List<Part> parts = new ArrayList<>();
    for (BundleIndex.Item item : now.index.items()) {
      List<Catalog.Entry> plugins =
          now.index.plugins().stream().filter(entry -> entry.bundle().equals(item.name())).toList();
      String summary = plugins.isEmpty() ? item.summary() : PluginFile.summary(plugins);
      parts.add(
          new Part(
              item.name(), item.version(), summary, Optional.empty(), Optional.empty(), plugins));
    }
    now.files.all().forEach(file -> parts.add(file.part()));
    return parts;
  }

  @Override
  public List<Path> used() {
    return started().files.used();
  }

  @Override
  public Optional<Path> culprit(Throwable thrown) {
    Started now = started;
    if (now == null) {
      return Optional.empty();
    }
    // Two plug-ins may have a class of one name; a frame does not say whose it is.
    List<Path> used = now.files.used();
    List<PluginFile> suspects =
        now.files.all().stream()
            .sorted(Comparator.comparing(file -> !used.contains(file.path())))
            .toList();
    return Arrays.stream(thrown.getStackTrace())
        .flatMap(frame -> suspects.stream().filter(file -> file.holds(frame.getClassName())))
        .map(PluginFile::path)
        .findFirst();
  }

  /** Removes the temporary files. Enough for a JVM that is ending, and quicker than a close. */
  public void discardStorage() {
    Started now = started;
    if (now != null) {
      now.framework.discardStorage();
    }
  }

  @Override
  public synchronized void close() {
    Started now = started;
    started = null;
    if (now != null) {
      now.framework.stop();
    }
  }
}
