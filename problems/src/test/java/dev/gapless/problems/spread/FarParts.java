package dev.gapless.problems.spread;

import dev.gapless.api.Context;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Parts that behave like a cluster's: jobs and results travel as bytes, and things go wrong. */
final class FarParts implements Parts {
  private record Far(
      int index, String name, Table table, Context context, Map<String, Object> state)
      implements Part {}

  private final List<Table> tables = new ArrayList<>();
  private final List<Map<String, Object>> states = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);

  /** The chance that a part loses its state before a job, and that a job is run twice. */
  double trouble;

  /** The parts that count the rounds. */
  private FarParts root = this;

  int stopAt = -1;
  int rounds;
  int losses;

  /** Cuts a dense table before each of these rows. */
  FarParts(Table whole, int... cuts) {
    int width = whole.columns().size();
    for (int k = 0; k <= cuts.length; k++) {
      int from = k == 0 ? 0 : cuts[k - 1];
      int to = k == cuts.length ? whole.rows() : cuts[k];
      double[] values = Arrays.copyOfRange(whole.values().values(), from * width, to * width);
      tables.add(new Table(whole.columns(), Matrix.dense(to - from, width, values), new int[0]));
      states.add(new HashMap<>());
    }
  }

  private FarParts(FarParts parent, Matrix columns) {
    root = parent;
    for (int k = 0; k < 3; k++) {
      int[] run = IntStream.range(columns.rows() * k / 3, columns.rows() * (k + 1) / 3).toArray();
      tables.add(Table.of(columns.pick(run)));
      states.add(new HashMap<>());
    }
  }

  @Override
  public Parts byColumns(Job<Matrix> rows, Context context) {
    return new FarParts(this, Matrix.stack(map(rows, context)).transpose());
  }

  Source source() {
    return Source.of("far", (Parts.Cluster) (options, context) -> this);
  }

  @Override
  public <R> List<R> map(Job<R> job, Context context) {
    List<R> results = new ArrayList<>();
    root.rounds++;
    for (int k = 0; k < tables.size(); k++) {
      if (root.rounds == root.stopAt && k == 1) {
        throw new StoppedException(Status.CANCELLED);
      }
      if (random.nextDouble() < trouble) {
        states.get(k).clear();
        losses++;
      }
      Part part = new Far(k, "part " + k, tables.get(k), context, states.get(k));
      if (random.nextDouble() < trouble) {
        R unused = sent(job).run(part);
      }
      results.add(sent(sent(job).run(part)));
    }
    return results;
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  private static <T> T sent(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }
}
