package dev.gapless.spark;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file that every executor can reach.
 *
 * @param name as the user would write it
 */
record PartFile(String name, URI uri, long length) implements Serializable {
  static PartFile of(String name, FileStatus status) {
    return new PartFile(name, status.getPath().toUri(), status.getLen());
  }

  /**
   * On a local disk, without Hadoop's checksum files, which go stale when another program writes.
   */
  static FileSystem system(Path path, Configuration configuration) throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof LocalFileSystem local ? local.getRaw() : system;
  }

  boolean isParquet(Configuration configuration) {
    return Arrays.equals(
        read(0, Math.min(4, length), new byte[0], configuration),
        "PAR1".getBytes(StandardCharsets.US_ASCII));
  }

  /** A prefix, and after it the bytes {@code [from, to)}. */
  byte[] read(long from, long to, byte[] prefix, Configuration configuration) {
    if (prefix.length + to - from > Memory.MAX_ENTRIES) {
      throw new InputException(
          name + ": over 2 GB of it cannot be cut at the ends of lines; store it in several files");
    }
    Memory.require((double) (to - from), name);
    byte[] bytes = Arrays.copyOf(prefix, (int) (prefix.length + to - from));
    Path path = new Path(uri);
    try (FSDataInputStream in = system(path, configuration).open(path)) {
      in.seek(from);
      // A read goes through a native buffer of its own size.
      for (int at = prefix.length, step; at < bytes.length; at += step) {
        step = Math.min(1 << 20, bytes.length - at);
        in.readFully(bytes, at, step);
      }
    } catch (IOException e) {
      throw new InputException(
          name + ": cannot be read: " + e + "; every executor must see it at " + uri, e);
    }
    return bytes;
  }

  /** The first place from this one on at which a line begins, or the end. */
  long lineStart(long place, Configuration configuration) {
    if (place == 0) {
      return 0;
    }
    for (long from = place - 1; from < length; from += 1 << 16) {
      byte[] bytes = read(from, Math.min(length, from + (1 << 16)), new byte[0], configuration);
      for (int k = 0; k < bytes.length; k++) {
        if (bytes[k] == '\n') {
          return from + k + 1;
        }
      }
    }
    return length;
  }
}
