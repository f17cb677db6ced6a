package dev.gapless.launcher.osgi;

import dev.gapless.launcher.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Jars as third parties would ship them. */
public final class SampleJars {
  private SampleJars() {}

  /** The bundle of a source, which may use these jars. */
  public static byte[] bundle(String name, String source, Path scratch, Path... libraries)
      throws IOException {
    List<Path> builtIn = new BundleIndex(Fixtures.INSTALLATION.resolve("bundles")).libraries();
    Path file = Files.writeString(scratch.resolve(name + ".java"), source);
    return new SourceBundler(Fixtures.INSTALLATION, builtIn, scratch)
        .bundle(file, List.of(libraries));
  }

  /** A plain jar of a source. */
  static byte[] plain(String source) throws IOException {
    Map<String, byte[]> entries = new TreeMap<>();
    SourceCompiler.compile(
            Path.of("Library.java"), source.getBytes(StandardCharsets.UTF_8), List.of())
        .forEach((type, code) -> entries.put(type.replace('.', '/') + ".class", code));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    return write(manifest, entries);
  }

  /** The same jar with these headers set, and these entries added. */
  static byte[] changed(byte[] jar, Map<String, String> headers, Map<String, byte[]> added)
      throws IOException {
    try (JarInputStream in = new JarInputStream(new ByteArrayInputStream(jar))) {
      Map<String, byte[]> entries = new TreeMap<>(added);
      for (JarEntry entry; (entry = in.getNextJarEntry()) != null; ) {
        entries.put(entry.getName(), in.readAllBytes());
      }
      headers.forEach(in.getManifest().getMainAttributes()::putValue);
      return write(in.getManifest(), entries);
    }
  }

  private static byte[] write(Manifest manifest, Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream out = new JarOutputStream(bytes, manifest)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new JarEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
