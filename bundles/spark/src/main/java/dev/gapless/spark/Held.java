package dev.gapless.spark;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Table;
import dev.gapless.kit.table.Tables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * The one element of a cached partition: a part's rows, and the state that jobs keep beside them.
 * Whenever Spark loses or moves it, the rows are read again and the state is gone.
 */
final class Held implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Slice slice;
  private transient @Nullable Loaded loaded;
  private transient boolean headerAlone;

  private record Loaded(
      Table table,
      int fingerprint,
      Context context,
      Map<String, Object> state,
      List<String> warnings) {}

  private record View(
      int index, String name, Table table, Context context, Map<String, Object> state)
      implements Parts.Part {}

  /**
   * What a task returns.
   *
   * @param fault the message of bad input, which Spark is not to retry
   * @param fresh whether the rows were read for this job
   */
  record Reply(
      int partition,
      String name,
      byte[] result,
      @Nullable String fault,
      List<String> warnings,
      int fingerprint,
      boolean fresh)
      implements Serializable {}

  Held(Slice slice) {
    this.slice = slice;
  }

  /**
   * Runs a job. A retried or cancelled task may meet the next one here.
   *
   * @param partitions the partitions that hold a part, in order; empty until that is known
   * @return a {@link Reply}; no bytes if the part has a header and no row
   */
  synchronized byte[] run(byte[] job, int[] partitions, Machine machine) {
    if (headerAlone) {
      return new byte[0];
    }
    int partition = TaskContext.getPartitionId();
    try {
      boolean fresh = loaded == null;
      Loaded own = loaded == null ? load(machine) : loaded;
      loaded = own;
      Parts.Job<?> work =
          (Parts.Job<?>) Wire.read(job, Thread.currentThread().getContextClassLoader());
      Object result =
          work.run(
              new View(
                  Arrays.binarySearch(partitions, partition),
                  slice.name(),
                  own.table,
                  own.context,
                  own.state));
      List<String> warnings = List.copyOf(own.warnings);
      own.warnings.clear();
      return Wire.write(
          new Reply(
              partition, slice.name(), Wire.write(result), null, warnings, own.fingerprint, fresh));
    } catch (InputException e) {
      headerAlone = Tables.isHeaderAlone(e);
      return headerAlone ? new byte[0] : failure(partition, e);
    } catch (OutOfMemoryError e) {
      loaded = null;
      return failure(partition, Jobs.outOfMemory());
    }
  }

  private byte[] failure(int partition, InputException e) {
    return Wire.write(
        new Reply(
            partition,
            slice.name(),
            new byte[0],
            String.valueOf(e.getMessage()),
            List.of(),
            0,
            false));
  }

  private Loaded load(Machine machine) {
    List<String> warnings = new ArrayList<>();
    Context context = machine.open(warnings::add);
    Table table = slice.read(machine, warnings::add);
    int fingerprint = Objects.hash(table.columns(), Arrays.hashCode(table.values().values()));
    return new Loaded(table, fingerprint, context, new HashMap<>(), warnings);
  }
}
