package dev.gapless.impl.io;

import dev.gapless.api.Arguments;
import dev.gapless.api.Catalog;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.data.Format;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** Picks the format for a source or a file, starting as few formats as it can. */
@NullMarked
public final class FormatAccess {
  private static final int HEAD = 4096;

  /** The extension whose format reads a source that no other claims, if it reads the type. */
  private static final String PLAIN_TEXT = "csv";

  private FormatAccess() {}

  /** Reads with the format of the source's extension, or else with one that knows its content. */
  public static <T> T read(Context context, Source source, Class<T> type, Arguments arguments) {
    Optional<Object> data = source.data();
    if (data.isPresent()) {
      if (data.get() instanceof Parts.Cluster) {
        throw new InputException(source + ": only the regression families can work on a cluster");
      }
      if (!type.isInstance(data.get())) {
        throw new InputException(
            source + " is " + noun(data.get().getClass()) + ", where " + noun(type) + " is needed");
      }
      return type.cast(data.get());
    }
    if (source.path().filter(Files::notExists).isPresent()) {
      throw new InputException(source + ": no such file");
    }
    try {
      return reader(context.catalog(), source, type).read(source, type, arguments, context);
    } catch (IOException e) {
      throw new InputException(source + ": cannot be read: " + reason(e), e);
    } catch (UncheckedIOException e) {
      throw new InputException(source + ": cannot be read: " + reason(e.getCause()), e);
    }
  }

  /** Writes in the format of the file's extension, whole or not at all. */
  public static void write(Context context, Path file, Object data) {
    try {
      if (data instanceof byte[] bytes) {
        AtomicFile.write(file, out -> encode(file, out, plain -> plain.write(bytes)));
      } else {
        Format format = writer(context.catalog(), file, data.getClass());
        AtomicFile.write(
            file, out -> encode(file, out, plain -> format.write(data, plain, context)));
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.[^.]*(\\.gz)?$", ".");
        format
            .companions(data)
            .forEach(
                (extension, bytes) -> context.write(file.resolveSibling(stem + extension), bytes));
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot be written: " + reason(e), e);
    } catch (UncheckedIOException e) {
      throw new InputException(file + ": cannot be written: " + reason(e.getCause()), e);
    }
  }

  private static void encode(Path file, OutputStream out, AtomicFile.Content content)
      throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
      content.writeTo(out);
      return;
    }
    try (OutputStream gzip = new GZIPOutputStream(out, 1 << 16)) {
      content.writeTo(gzip);
    }
  }

  private static Format writer(Catalog catalog, Path file, Class<?> type) {
    return tagged(catalog, Source.file(file).extension())
        .filter(format -> format.writes(type))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + ": no format writes "
                        + noun(type)
                        + " with this extension"
                        + advice(catalog, format -> format.writes(type))));
  }

  private static Format reader(Catalog catalog, Source source, Class<?> type) throws IOException {
    List<Format> named = tagged(catalog, source.extension()).toList();
    List<Format> fitting = named.stream().filter(format -> format.reads(type)).toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    byte[] head = head(source);
    List<Format> candidates =
        fitting.isEmpty()
            ? formats(catalog, entry -> true).filter(format -> format.reads(type)).toList()
            : fitting;
    // Text that might be a table is weak evidence, so every other format is asked first.
    List<Format> plain = tagged(catalog, PLAIN_TEXT).filter(candidates::contains).toList();
    Optional<Format> chosen =
        candidates.stream()
            .filter(format -> !plain.contains(format) && format.recognizes(head))
            .findFirst();
    boolean foreign = fitting.isEmpty() && named.stream().anyMatch(f -> f.recognizes(head));
    if (chosen.isEmpty() && !foreign) {
      boolean evident = !fitting.isEmpty() || candidates.size() == 1;
      chosen =
          Stream.concat(plain.stream(), evident ? candidates.stream() : Stream.empty()).findFirst();
    }
    return chosen.orElseThrow(
        () ->
            new InputException(
                source
                    + ": does not hold "
                    + noun(type)
                    + " in a known format"
                    + advice(catalog, format -> format.reads(type))));
  }

  private static byte[] head(Source source) throws IOException {
    if (source.path().filter(Files::isDirectory).isPresent()) {
      return new byte[0];
    }
    try (InputStream in = source.open()) {
      return in.readNBytes(HEAD);
    }
  }

  private static Stream<Format> tagged(Catalog catalog, String extension) {
    return formats(catalog, entry -> entry.tags().contains(extension));
  }

  private static Stream<Format> formats(Catalog catalog, Predicate<Catalog.Entry> wanted) {
    return catalog.list(Kind.FORMAT).stream()
        .filter(wanted)
        .map(entry -> catalog.get(Format.class, entry.name()));
  }

  private static String advice(Catalog catalog, Predicate<Format> able) {
    List<String> extensions =
        catalog.list(Kind.FORMAT).stream()
            .filter(entry -> able.test(catalog.get(Format.class, entry.name())))
            .flatMap(entry -> entry.tags().stream())
            .map(extension -> "." + extension)
            .distinct()
            .toList();
    return extensions.isEmpty() ? "" : "; use one of " + String.join(", ", extensions);
  }

  /** A type's name as words with their article: {@code LinearProgram} is "a linear program". */
  private static String noun(Class<?> type) {
    String words = type.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    return (words.matches("[aeiou].*") ? "an " : "a ") + words;
  }

  private static String reason(@Nullable IOException e) {
    if (e instanceof AccessDeniedException) {
      return "no permission";
    } else if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return e == null || e.getMessage() == null ? "it ends too soon or is damaged" : e.getMessage();
  }
}
