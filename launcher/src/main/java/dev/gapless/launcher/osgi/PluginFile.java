package dev.gapless.launcher.osgi;

import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.launcher.cli.Host;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleRevision;

/** One version of a jar or a source file in a plug-in folder: its bundle, or why it has none. */
final class PluginFile {
  private final Path path;
  private final List<Object> stamp;
  private @Nullable Bundle bundle;
  private @Nullable String fault;
  private String told = "";
  private List<Catalog.Entry> plugins = List.of();

  private PluginFile(Path path, List<Object> stamp) {
    this.path = path;
    this.stamp = stamp;
  }

  /** The file as it is now; empty if it has just gone. */
  static Optional<PluginFile> at(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      // A copy that keeps the time of a reproducible build changes only the status time.
      Object changed =
          path.getFileSystem().supportedFileAttributeViews().contains("unix")
              ? Files.getAttribute(path, "unix:ctime")
              : file.creationTime();
      return Optional.of(
          new PluginFile(path, List.of(file.size(), file.lastModifiedTime(), changed)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static boolean isSource(Path path) {
    return path.toString().endsWith(".java");
  }

  static String summary(List<Catalog.Entry> plugins) {
    return plugins.stream().map(PluginFile::title).collect(Collectors.joining(", "));
  }

  private static String title(Catalog.Entry entry) {
    return entry.kind().name().toLowerCase(Locale.ROOT) + " " + entry.name();
  }

  Path path() {
    return path;
  }

  boolean sameAs(@Nullable PluginFile other) {
    return other != null && stamp.equals(other.stamp);
  }

  boolean declares(Kind kind, String name) {
    return plugins.stream().anyMatch(entry -> entry.kind() == kind && entry.name().equals(name));
  }

  boolean holds(String className) {
    return bundle != null && bundle.getEntry(className.replace('.', '/') + ".class") != null;
  }

  /** Installs a copy, so that the file may change while the bundle is in use. */
  void install(BundleContext context, Function<Path, byte[]> compiler) {
    if (bundle != null) {
      return;
    }
    fault = null;
    try (InputStream content =
        isSource(path) ? new ByteArrayInputStream(compiler.apply(path)) : openJar()) {
      bundle = context.installBundle(path.toUri().toString(), content);
    } catch (InputException e) {
      fault = e.getMessage();
    } catch (ZipException e) {
      fault = "it is no jar, or is damaged or still being copied (" + e.getMessage() + ")";
    } catch (IOException | BundleException e) {
      fault = "it cannot be read: " + root(e);
    }
  }

  private InputStream openJar() throws IOException {
    try (JarFile jar = new JarFile(path.toFile())) {
      Manifest manifest = jar.getManifest();
      if (manifest == null
          || manifest.getMainAttributes().getValue(Constants.BUNDLE_SYMBOLICNAME) == null) {
        throw new InputException(
            "it is a plain jar, not a bundle; gapless plugin new writes a project that builds one");
      }
    }
    return Files.newInputStream(path);
  }

  void start(BuiltIns builtIns) {
    if (bundle == null) {
      return;
    }
    try {
      builtIns.supply(bundle);
      if (bundle.getHeaders().get(Constants.FRAGMENT_HOST) == null) {
        bundle.start();
      }
      plugins = registered(bundle);
      for (var declared :
          bundle.adapt(BundleRevision.class).getDeclaredCapabilities("dev.gapless.plugin")) {
        Object name = declared.getAttributes().get("name");
        if (plugins.stream().noneMatch(entry -> entry.name().equals(name))) {
          throw new InputException(
              "it declares "
                  + name
                  + " but registers no such service; a plug-in class needs"
                  + " @Component(service = ...) with the interface of its kind");
        }
      }
      // A built-in of the same name has to be there for the two to be ranked.
      plugins.forEach(entry -> builtIns.provide(entry.kind(), entry.name()));
    } catch (BundleException e) {
      drop(explain(e));
    } catch (InputException e) {
      drop(e.getMessage());
    }
  }

  private static List<Catalog.Entry> registered(Bundle bundle) {
    List<Catalog.Entry> entries = new ArrayList<>();
    ServiceReference<?>[] services = bundle.getRegisteredServices();
    for (ServiceReference<?> service : services == null ? new ServiceReference<?>[0] : services) {
      List<String> interfaces = List.of((String[]) service.getProperty(Constants.OBJECTCLASS));
      for (Kind kind : Kind.values()) {
        if (interfaces.contains(kind.service().getName())
            && service.getProperty("name") instanceof String name) {
          entries.add(new Catalog.Entry(kind, name, "", List.of(), bundle.getSymbolicName()));
        }
      }
    }
    return entries;
  }

  /** Makes the plug-ins that win their names, now and not in some solve. False if one throws. */
  boolean activate(Catalog catalog) {
    try {
      for (Catalog.Entry entry : plugins) {
        if (rival(catalog, entry).isEmpty()) {
          Object unused = catalog.get(entry.kind().service(), entry.name());
        }
      }
      return true;
    } catch (InputException e) {
      drop(e.getMessage());
      return false;
    }
  }

  /** The bundle whose plug-in of the same name is used instead. */
  private Optional<String> rival(Catalog catalog, Catalog.Entry own) {
    return catalog.list(own.kind()).stream()
        .filter(entry -> entry.name().equals(own.name()) && !entry.bundle().equals(own.bundle()))
        .map(Catalog.Entry::bundle)
        .findFirst();
  }

  /** What the user should know of this file and has not been told. */
  Optional<String> notice(Catalog catalog) {
    String notice = fault == null ? "" : path + " is not loaded: " + fault;
    for (Catalog.Entry entry : plugins) {
      Optional<String> rival = rival(catalog, entry);
      if (rival.isPresent()) {
        notice =
            path
                + ": its "
                + title(entry)
                + " is hidden by that of "
                + rival.get()
                + "; rename it, or give it a higher ranking in @Plugin";
      }
    }
    boolean news = !notice.isEmpty() && !notice.equals(told);
    told = notice;
    return news ? Optional.of(notice) : Optional.empty();
  }

  private void drop(@Nullable String cause) {
    fault = String.valueOf(cause);
    uninstall();
  }

  void uninstall() {
    try {
      if (bundle != null) {
        bundle.uninstall();
      }
    } catch (BundleException e) {
      throw new IllegalStateException(path + " cannot be unloaded", e);
    } finally {
      bundle = null;
      plugins = List.of();
    }
  }

  Host.Part part() {
    return new Host.Part(
        bundle == null ? String.valueOf(path.getFileName()) : bundle.getSymbolicName(),
        bundle == null ? "" : bundle.getVersion().toString(),
        plugins.isEmpty() ? "library" : summary(plugins),
        Optional.of(path),
        Optional.ofNullable(fault),
        plugins);
  }

  private static String explain(BundleException e) {
    String message = String.valueOf(e.getMessage());
    Matcher missing =
        Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)\\)(?:\\(version>=([\\w.]+)\\))?")
            .matcher(message);
    if (missing.find()) {
      String name = missing.group(1);
      return "it needs the package "
          + name
          + (missing.group(2) == null ? "" : " " + missing.group(2))
          + (name.startsWith("dev.gapless.")
              ? ", which this gapless does not have; build it again for this version"
              : ", which no bundle provides; embed that library, or put its bundle in the same folder");
    }
    return e.getCause() == null ? message : "it threw on starting: " + root(e);
  }

  private static Throwable root(Throwable thrown) {
    return thrown.getCause() == null ? thrown : root(thrown.getCause());
  }
}
