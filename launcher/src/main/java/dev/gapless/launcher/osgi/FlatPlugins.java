package dev.gapless.launcher.osgi;

import dev.gapless.api.InputException;
import dev.gapless.api.Plugin;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * The plug-in folders' jars and source files as plain jars with {@code META-INF/services}, for a
 * host without a framework, which can send them to other machines.
 */
public final class FlatPlugins implements AutoCloseable {
  private final ClassLoader parent;
  private final List<Path> jars = new ArrayList<>();
  private @Nullable Path folder;
  private @Nullable URLClassLoader loader;

  /** No plug-ins yet, above a loader that has the API. */
  public FlatPlugins(ClassLoader parent) {
    this.parent = parent;
  }

  /**
   * Takes the plug-ins in these folders or files; call it once.
   *
   * @param notices is told of each one that is left out, with the cause
   */
  public void load(List<Path> places, Consumer<String> notices) {
    List<Path> files =
        places.stream()
            .flatMap(FlatPlugins::files)
            .distinct()
            .sorted(Comparator.comparing(FlatPlugins::isSource))
            .toList();
    Map<String, Path> origins = new LinkedHashMap<>();
    for (Path file : files) {
      try {
        (isSource(file) ? compile(file) : copy(file))
            .forEach(name -> origins.putIfAbsent(name, file));
      } catch (IOException | InputException e) {
        notices.accept("the plug-in " + file + " is left out: " + e.getMessage());
      }
    }
    if (origins.isEmpty()) {
      return;
    }
    try {
      write(index(origins, notices));
      loader = open();
    } catch (IOException e) {
      throw new InputException("the plug-ins cannot be prepared: " + e, e);
    }
  }

  private static boolean isSource(Path file) {
    return file.toString().endsWith(".java");
  }

  private static Stream<Path> files(Path place) {
    File[] entries = place.toFile().listFiles(file -> !file.getName().startsWith("."));
    return Arrays.stream(entries == null ? new File[] {place.toFile()} : entries)
        .filter(File::isFile)
        .map(file -> file.toPath().toAbsolutePath().normalize())
        .filter(path -> path.toString().endsWith(".jar") || isSource(path))
        .sorted();
  }

  /** Returns the names of the classes. */
  private Collection<String> compile(Path source) throws IOException {
    List<Path> classPath = new ArrayList<>(jars);
    try {
      classPath.add(
          Path.of(FlatPlugins.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    } catch (java.net.URISyntaxException e) {
      throw new IOException(e);
    }
    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .forEach(classPath::add);
    Map<String, byte[]> classes =
        SourceCompiler.compile(source, Files.readAllBytes(source), classPath);
    Map<String, byte[]> entries = new TreeMap<>();
    classes.forEach((name, code) -> entries.put(name.replace('.', '/') + ".class", code));
    write(entries);
    return classes.keySet();
  }

  /**
   * A copy, so that a solve ends on the version that it began with. Returns the classes that may be
   * plug-ins.
   */
  private Collection<String> copy(Path jar) throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".class")) {
          String code =
              new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
          if (code.contains(Plugin.class.descriptorString())) {
            names.add(entry.getName().replaceFirst("\\.class$", "").replace('/', '.'));
          }
        }
      }
    }
    jars.add(Files.copy(jar, nextJar()));
    return names;
  }

  private Map<String, byte[]> index(Map<String, Path> origins, Consumer<String> notices)
      throws IOException {
    Map<String, String> services = new TreeMap<>();
    try (URLClassLoader trial = open()) {
      origins.forEach(
          (name, file) -> {
            try {
              Plugin plugin = Class.forName(name, false, trial).getAnnotation(Plugin.class);
              if (plugin != null) {
                services.merge(
                    "META-INF/services/" + plugin.kind().service().getName(),
                    name + "\n",
                    String::concat);
              }
            } catch (ClassNotFoundException | LinkageError e) {
              notices.accept("the plug-in " + file + " is left out: " + e);
            }
          });
    }
    Map<String, byte[]> entries = new TreeMap<>();
    services.forEach((path, names) -> entries.put(path, names.getBytes(StandardCharsets.UTF_8)));
    return entries;
  }

  private void write(Map<String, byte[]> entries) throws IOException {
    Path jar = nextJar();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    jars.add(jar);
  }

  private Path nextJar() throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("gapless-plugins");
    }
    return folder.resolve("gapless-plugin-" + jars.size() + ".jar");
  }

  private URLClassLoader open() throws MalformedURLException {
    URL[] urls = new URL[jars.size()];
    for (int k = 0; k < urls.length; k++) {
      urls[k] = jars.get(k).toUri().toURL();
    }
    return new URLClassLoader(urls, parent);
  }

  /** The jars, which last until this is closed. */
  public List<Path> jars() {
    return List.copyOf(jars);
  }

  /** A loader that sees the plug-ins too. */
  public ClassLoader loader() {
    return loader == null ? parent : loader;
  }

  @Override
  public void close() {
    try {
      if (loader != null) {
        loader.close();
      }
      for (Path jar : jars) {
        Files.deleteIfExists(jar);
      }
      if (folder != null) {
        Files.deleteIfExists(folder);
      }
    } catch (IOException e) {
      // What is left lies among the temporary files.
    }
  }
}
