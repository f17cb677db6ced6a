package dev.gapless.launcher.osgi;

import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.EmbeddedResource;
import aQute.bnd.osgi.Jar;
import dev.gapless.api.InputException;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Makes a bundle of one source file, and keeps it for as long as nothing that went into it changes.
 */
final class SourceBundler {
  private final List<Path> libraries;
  private final Path cache;

  SourceBundler(Path installation, List<Path> libraries, Path cache) {
    File[] annotations = installation.resolve("lib/annotations").toFile().listFiles();
    this.libraries = new ArrayList<>(libraries);
    Arrays.stream(annotations == null ? new File[0] : annotations)
        .sorted()
        .forEach(f -> this.libraries.add(f.toPath()));
    this.cache = cache.resolve("plugins");
  }

  /**
   * The bundle's bytes.
   *
   * @param neighbours the jars in the plug-in folders, which the source may use
   * @throws InputException with the compiler's messages, or with bnd's
   */
  byte[] bundle(Path source, List<Path> neighbours) {
    try {
      byte[] text = Files.readAllBytes(source);
      List<Path> classPath = new ArrayList<>(libraries);
      neighbours.stream().filter(SourceBundler::isWhole).forEach(classPath::add);
      Path kept = cache.resolve(digest(source.toString().getBytes(StandardCharsets.UTF_8)));
      Path jar = kept.resolve(digest(text, fingerprint(classPath)) + ".jar");
      if (isWhole(jar)) {
        return Files.readAllBytes(jar);
      }
      byte[] bundle = build(source, SourceCompiler.compile(source, text, classPath), classPath);
      keep(bundle, jar, kept);
      return bundle;
    } catch (IOException e) {
      throw new InputException("it cannot be read: " + e, e);
    }
  }

  private static boolean isWhole(Path jar) {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.size() > 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static byte[] fingerprint(List<Path> classPath) {
    StringBuilder text = new StringBuilder();
    for (Path jar : classPath) {
      text.append(jar)
          .append(jar.toFile().length())
          .append(' ')
          .append(jar.toFile().lastModified());
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String digest(byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Arrays.stream(parts).forEach(digest::update);
      return HexFormat.of().formatHex(digest.digest(), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Replaces what is kept for this source. */
  private static void keep(byte[] bundle, Path jar, Path folder) {
    try {
      Files.createDirectories(folder);
      try (Stream<Path> old = Files.list(folder)) {
        for (Path file :
            old.filter(f -> f.toString().endsWith(".jar") && !f.equals(jar)).toList()) {
          Files.deleteIfExists(file);
        }
      }
      Path draft = Files.write(Files.createTempFile(folder, "bundle", ".part"), bundle);
      Files.move(draft, jar, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Without a cache the file is compiled again by the next command, and that is all.
    }
  }

  private static byte[] build(Path source, Map<String, byte[]> classes, List<Path> classPath) {
    String name =
        String.valueOf(source.getFileName()).replace(".java", "").replaceAll("[^\\w-]", "_");
    try (Analyzer analyzer = new Builder()) {
      Jar jar = new Jar(name);
      classes.forEach(
          (type, code) ->
              jar.putResource(type.replace('.', '/') + ".class", new EmbeddedResource(code, 0)));
      analyzer.setJar(jar);
      for (Path library : classPath) {
        analyzer.addClasspath(library.toFile());
      }
      analyzer.setProperty(Constants.BUNDLE_SYMBOLICNAME, name);
      analyzer.setProperty(Constants.BUNDLE_VERSION, "1.0.0");
      analyzer.setProperty(Constants.IMPORT_PACKAGE, "!org.jspecify.*, *");
      analyzer.setProperty(Constants.NOIMPORTJAVA, "true");
      jar.setManifest(analyzer.calcManifest());
      if (!analyzer.getErrors().isEmpty()) {
        throw new InputException(String.join("\n", analyzer.getErrors()));
      }
      String provides =
          jar.getManifest().getMainAttributes().getValue(Constants.PROVIDE_CAPABILITY);
      if (provides == null || !provides.contains("dev.gapless.plugin")) {
        throw new InputException("no class in it has @Component and @Plugin");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      jar.write(bytes);
      return bytes.toByteArray();
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      throw new InputException("no bundle can be made of it: " + e, e);
    }
  }
}
