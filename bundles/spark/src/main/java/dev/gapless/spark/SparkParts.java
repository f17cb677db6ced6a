package dev.gapless.spark;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Parts on Spark. Every job maps the same cached partitions, so the lineage never grows. */
final class SparkParts implements Parts {
  private final JavaRDD<Held> held;
  private final Jobs jobs;
  private final Set<String> warned = new HashSet<>();

  /** The splits by columns that are in use. Spark frees the others when they are collected. */
  private final Set<SparkParts> splits = Collections.newSetFromMap(new WeakHashMap<>());

  private final Meter meter;

  /** The partitions that hold rows, and the fingerprints of those. */
  private final int[] partitions;

  private final int[] fingerprints;

  /** The traffic of a table, which its splits by columns share. */
  private static final class Meter {
    final LongAdder rounds = new LongAdder();
    final LongAdder sent = new LongAdder();
    final LongAdder received = new LongAdder();
  }

  /** Reads the parts. */
  SparkParts(String name, JavaRDD<Slice> slices, Jobs jobs, Context context) {
    this(name, slices, jobs, new Meter(), context);
  }

  private SparkParts(String name, JavaRDD<Slice> slices, Jobs jobs, Meter meter, Context context) {
    this.jobs = jobs;
    this.meter = meter;
    held = slices.map(Held::new).setName("gapless: " + name).cache();
    try {
      List<Held.Reply> replies = run(part -> 0, new int[0], context);
      partitions = replies.stream().mapToInt(Held.Reply::partition).toArray();
      fingerprints = replies.stream().mapToInt(Held.Reply::fingerprint).toArray();
      if (replies.isEmpty()) {
        throw new InputException(name + ": there is no row of data");
      }
    } catch (RuntimeException e) {
      release();
      throw e;
    }
  }

  @Override
  @SuppressWarnings("unchecked") // The job made them.
  public synchronized <R> List<R> map(Job<R> job, Context context) {
    List<Held.Reply> replies = run(job, partitions, context);
    if (!Arrays.equals(partitions, replies.stream().mapToInt(Held.Reply::partition).toArray())
        || !Arrays.equals(
            fingerprints, replies.stream().mapToInt(Held.Reply::fingerprint).toArray())) {
      throw new InputException(
          "a part of the table was read again, and held other rows; leave the files as they are during a solve, and checkpoint a dataset that is shuffled or random");
    }
    if (replies.stream().anyMatch(Held.Reply::fresh)) {
      warn(
          "Spark lost parts of the table; they were read again, which changes nothing but the time",
          context);
    }
    return replies.stream()
        .map(reply -> (R) Wire.read(reply.result(), job.getClass().getClassLoader()))
        .toList();
  }

  @Override
  public synchronized Parts byColumns(Job<Matrix> rows, Context context) {
    int[] known = partitions;
    byte[] cut = Wire.write(new ColumnsSlice.Cut(rows, known.length));
    Broadcast<Machine> machine = jobs.machine();
    JavaRDD<Slice> slices =
        ColumnsSlice.shuffle(held.map(part -> part.run(cut, known, machine.value())), known.length);
    SparkParts split = new SparkParts("columns", slices, jobs, meter, context);
    splits.add(split);
    return split;
  }

  private List<Held.Reply> run(Job<?> job, int[] known, Context context) {
    byte[] bytes = Wire.write(job);
    Broadcast<Machine> machine = jobs.machine();
    meter.rounds.increment();
    meter.sent.add(bytes.length);
    List<Held.Reply> replies = new ArrayList<>();
    for (byte[] answer :
        jobs.collect(held.map(part -> part.run(bytes, known, machine.value())), context)) {
      if (answer.length == 0) {
        continue;
      }
      Held.Reply reply = (Held.Reply) Wire.read(answer, Held.class.getClassLoader());
      meter.received.add(answer.length);
      reply.warnings().forEach(warning -> warn(warning, context));
      if (reply.fault() != null) {
        throw new InputException(reply.fault());
      }
      replies.add(reply);
    }
    return replies;
  }

  private void warn(String message, Context context) {
    if (warned.add(message)) {
      context.warn(message);
    }
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  SparkTable.Traffic traffic() {
    return new SparkTable.Traffic(
        partitions.length, meter.rounds.sum(), meter.sent.sum(), meter.received.sum());
  }

  synchronized void release() {
    splits.forEach(SparkParts::release);
    if (!jobs.spark().sc().isStopped()) {
      held.unpersist(false);
    }
  }
}
