package dev.gapless.impl.loop;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The file from which a run resumes: the best point of its latest solve. A start is only a hint, so
 * no state, however stale, can make an answer false.
 *
 * <p>Version 1 is big-endian: the text {@code gapless-state}, the version, the sizes' checksums of
 * the run's first solve and of the saved one, that solve's number, the primal and then the dual
 * arrays (a count, and for each its name, length and entries), and a CRC-32 of all that.
 */
public final class SavedState {
  private static final String MAGIC = "gapless-state";
  private static final int VERSION = 1;
  private static final long INTERVAL_NANOS = 60_000_000_000L;

  private record Entry(int first, int own, int number, Point point) {}

  private final Context context;
  private final @Nullable Path file;
  private @Nullable Entry stored;
  private int first;
  private int own;
  private int number = -1;
  private int depth;
  private boolean stopped;
  private long written = System.nanoTime();
  private @Nullable Point unwritten;

  /** The state of a run with these settings; without a file it does nothing. */
  public SavedState(Settings settings, Context context) {
    this.context = context;
    file = settings.state().orElse(null);
  }

  /** Runs one of the run's solves, from the saved point if that is this solve's. */
  public Result around(
      Problem problem, @Nullable Point start, Function<@Nullable Point, Result> solve) {
    if (file == null || depth > 0 || stopped) {
      return nested(() -> solve.apply(start));
    }
    own = checksum(problem);
    if (++number == 0) {
      first = own;
      stored = Files.exists(file) ? read(file) : null;
    }
    Entry entry = stored;
    if (entry != null && entry.first != first) {
      throw new InputException(
          file
              + ": this state belongs to a problem of other sizes; name another file, or delete it");
    }
    Point from = entry != null && entry.number == number && entry.own == own ? entry.point : start;
    Result result = nested(() -> solve.apply(from));
    unwritten = result.point();
    if (result.status() == Status.TIME_LIMIT || result.status() == Status.CANCELLED) {
      flush();
      stopped = true;
    }
    return result;
  }

  private Result nested(Supplier<Result> solve) {
    depth++;
    try {
      return solve.get();
    } finally {
      depth--;
    }
  }

  /** Saves the best point, if a minute has passed since the last one. */
  void offer(Supplier<Point> best) {
    if (file != null && depth == 1 && !stopped && System.nanoTime() - written > INTERVAL_NANOS) {
      unwritten = best.get();
      flush();
    }
  }

  /** Saves what is not yet saved, unless the file holds a later solve. */
  public void flush() {
    Point point = unwritten;
    unwritten = null;
    if (file == null || point == null || (stored != null && stored.number > number)) {
      return;
    }
    try {
      context.write(file, bytes(point));
    } catch (IOException | InputException e) {
      // The answer matters more than the means to resume it.
      context.warn("the state was not saved: " + e.getMessage());
    }
    written = System.nanoTime();
  }

  private static int checksum(Problem problem) {
    return Stream.concat(
            problem.variables().stream().map(variable -> variable.name() + variable.shape()),
            problem.terms().stream().map(term -> term.name() + term.shape()))
        .collect(Collectors.joining())
        .hashCode();
  }

  private byte[] bytes(Point point) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes(MAGIC);
    for (int value : new int[] {VERSION, first, own, number}) {
      out.writeInt(value);
    }
    for (Map<String, double[]> arrays : List.of(point.primal(), point.dual())) {
      out.writeInt(arrays.size());
      for (Map.Entry<String, double[]> array : arrays.entrySet()) {
        out.writeUTF(array.getKey());
        out.writeInt(array.getValue().length);
        for (double value : array.getValue()) {
          out.writeDouble(value);
        }
      }
    }
    byte[] content = bytes.toByteArray();
    out.writeInt(crc(content, content.length));
    return bytes.toByteArray();
  }

  private static int crc(byte[] content, int length) {
    CRC32 crc = new CRC32();
    crc.update(content, 0, length);
    return (int) crc.getValue();
  }

  private static Entry read(Path file) {
    try {
      Memory.require(2.0 * Files.size(file), file.toString());
      byte[] content = Files.readAllBytes(file);
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(content));
      if (!new String(in.readNBytes(MAGIC.length()), StandardCharsets.US_ASCII).equals(MAGIC)) {
        throw new InputException(
            file + ": this is not a saved state, and is left as it is; name another file");
      }
      int version = in.readInt();
      if (version != VERSION) {
        throw new InputException(
            file
                + ": the state has format version "
                + version
                + ", and this gapless reads version "
                + VERSION
                + "; use a newer gapless");
      }
      if (crc(content, content.length - 4) != ByteBuffer.wrap(content).getInt(content.length - 4)) {
        throw new EOFException();
      }
      return new Entry(in.readInt(), in.readInt(), in.readInt(), new Point(arrays(in), arrays(in)));
    } catch (IOException e) {
      throw new InputException(
          file + ": the state is damaged or cannot be read; delete it to start afresh", e);
    }
  }

  private static Map<String, double[]> arrays(DataInputStream in) throws IOException {
    Map<String, double[]> arrays = new LinkedHashMap<>();
    for (int count = in.readInt(); count > 0; count--) {
      String name = in.readUTF();
      int length = in.readInt();
      if (length < 0 || length > in.available() / 8) {
        throw new EOFException();
      }
      double[] values = new double[length];
      for (int i = 0; i < length; i++) {
        values[i] = in.readDouble();
      }
      arrays.put(name, values);
    }
    return arrays;
  }
}
