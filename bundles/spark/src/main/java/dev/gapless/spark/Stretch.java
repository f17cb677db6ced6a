package dev.gapless.spark;

import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Text;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** The lines of a text file that begin in the bytes {@code [from, to)}. */
record Stretch(PartFile file, long from, long to) implements Serializable {
  /** As much of a file's start as is read to find its header. */
  private static final int HEAD = 1 << 20;

  /**
   * What a first pass finds.
   *
   * @param exact the stretch from the start of its first line to the end of its last
   * @param plain whether the file can be cut: it is neither compressed nor in a wide encoding
   * @param preamble for a file's first stretch, all that comes before the first row of data
   */
  record Survey(Stretch exact, boolean plain, long lines, long quotes, byte[] preamble)
      implements Serializable {}

  /** Stretches of equal length, no longer than this. */
  static List<Stretch> cut(PartFile file, long size) {
    long count = Math.max(1, (file.length() + size - 1) / size);
    long step = (file.length() + count - 1) / count;
    List<Stretch> stretches = new ArrayList<>();
    for (long k = 0; k < count; k++) {
      stretches.add(
          new Stretch(
              file, Math.min(file.length(), k * step), Math.min(file.length(), (k + 1) * step)));
    }
    return stretches;
  }

  boolean isWhole() {
    return from == 0 && to == file.length();
  }

  Survey survey(Machine machine, Map<String, Object> options) {
    Configuration configuration = machine.configuration();
    byte[] none = {};
    try {
      if (!isPlain(file.read(0, Math.min(512, file.length()), none, configuration))) {
        return new Survey(this, false, 0, 0, none);
      }
      Stretch exact =
          new Stretch(file, file.lineStart(from, configuration), file.lineStart(to, configuration));
      byte[] bytes = file.read(exact.from, exact.to, none, configuration);
      return new Survey(
          exact,
          true,
          count(bytes, '\n'),
          count(bytes, '"'),
          from == 0 ? preamble(bytes, machine, options) : none);
    } catch (InputException e) {
      // The file is then read whole, which reports the fault if there is one.
      return new Survey(this, false, 0, 0, none);
    }
  }

  private static boolean isPlain(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    return Text.charset(head).equals(StandardCharsets.UTF_8)
        && !start.startsWith("\u001f\u008b")
        && !start.startsWith("PK\3\4");
  }

  static long count(byte[] bytes, char wanted) {
    long count = 0;
    for (byte value : bytes) {
      count += value == wanted ? 1 : 0;
    }
    return count;
  }

  /**
   * Finds the first row in ever shorter starts of the file, so that a bad cell further down is no
   * obstacle.
   */
  private byte[] preamble(byte[] bytes, Machine machine, Map<String, Object> options) {
    InputException fault = new InputException(file.name() + ": the file is empty");
    for (int length : new int[] {HEAD, bytes.length, HEAD >> 4, HEAD >> 8, HEAD >> 11}) {
      int end = Math.min(length, bytes.length);
      while (end > 0 && bytes[end - 1] != '\n') {
        end--;
      }
      try (Run run = machine.open(warning -> {})) {
        Table head =
            run.read(
                Source.bytes(file.name(), Arrays.copyOf(bytes, end)),
                Table.class,
                Slice.bind(options));
        int at = 0;
        for (int line = 1; line < head.line(0) && at < end; at++) {
          line += bytes[at] == '\n' ? 1 : 0;
        }
        return Arrays.copyOf(bytes, at);
      } catch (InputException e) {
        fault = e;
      }
    }
    throw fault;
  }
}
