package dev.gapless.api.data;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Plugin;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A file format. Its {@link Plugin#tags} are its file extensions. The engine picks the format by
 * extension, or else by content, undoes gzip, and makes writes atomic.
 */
@ConsumerType
public interface Format {
  /** Whether it can read data of this type. */
  default boolean reads(Class<?> type) {
    return false;
  }

  /** Whether content that begins with these bytes (up to 4096) looks like this format. */
  default boolean recognizes(byte[] head) {
    return false;
  }

  /**
   * Reads data of a type that {@link #reads} accepts.
   *
   * @param arguments the caller's options, which may lack those that this format knows
   * @throws InputException with the place and the cause, if the content is malformed
   */
  default <T> T read(Source source, Class<T> type, Arguments arguments, Context context)
      throws IOException {
    throw new InputException(source + ": this format cannot be read");
  }

  /** Whether it can write data of this type. */
  default boolean writes(Class<?> type) {
    return false;
  }

  /** Writes data of a type that {@link #writes} accepts. The caller closes the stream. */
  default void write(Object data, OutputStream out, Context context) throws IOException {
    throw new InputException("this format cannot be written");
  }

  /** The small files that go beside the written one, such as a header, by their extension. */
  default Map<String, byte[]> companions(Object data) {
    return Map.of();
  }
}
