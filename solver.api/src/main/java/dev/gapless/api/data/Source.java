package dev.gapless.api.data;

import dev.gapless.api.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Something to read: a file, bytes, or data that is in memory already. Gzip is undone unseen. */
public final class Source {
  private final String name;
  private final @Nullable Path path;
  private final byte @Nullable [] bytes;
  private final @Nullable Object data;

  private Source(String name, @Nullable Path path, byte @Nullable [] bytes, @Nullable Object data) {
    this.name = name;
    this.path = path;
    this.bytes = bytes;
    this.data = data;
  }

  /** A file or a folder. */
  public static Source file(Path path) {
    return new Source(path.toString(), path, null, null);
  }

  /** The content of a file, with the name that messages give it. */
  public static Source bytes(String name, byte[] content) {
    return new Source(name, null, content, null);
  }

  /** Data that needs no reading, such as a table or an image. */
  public static Source of(String name, Object data) {
    return new Source(name, null, null, data);
  }

  /** The name for messages. */
  public String name() {
    return name;
  }

  /** The file or folder, if this is one. */
  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** The data, if it is in memory already. */
  public Optional<Object> data() {
    return Optional.ofNullable(data);
  }

  /** The name's extension in lower case, without its dot and without {@code .gz}; may be empty. */
  public String extension() {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String plain = last.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    int dot = plain.lastIndexOf('.');
    return dot < 0 ? "" : plain.substring(dot + 1);
  }

  /**
   * Opens the content from its start; this may be done more than once.
   *
   * @throws InputException if the file is missing, a folder, or may not be read
   */
  public InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(raw(), 1 << 16);
    try {
      in.mark(2);
      boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return gzip ? new BufferedInputStream(new GZIPInputStream(in, 1 << 16), 1 << 16) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private InputStream raw() throws IOException {
    if (bytes != null) {
      return new ByteArrayInputStream(bytes);
    }
    if (path == null || Files.isDirectory(path)) {
      throw new InputException(name + ": not a file");
    }
    try {
      return Files.newInputStream(path);
    } catch (NoSuchFileException e) {
      throw new InputException(name + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new InputException(name + ": no permission to read it", e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
