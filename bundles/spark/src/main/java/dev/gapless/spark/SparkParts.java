package dev.gapless.spark;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Parts on Spark. Every job maps the same cached partitions, so the lineage never grows. */
final class SparkParts implements Parts {
  private final JavaRDD<Held> held;
  private final Jobs jobs;
  private final Set<String> warned = new HashSet<>();

  /** The partitions that hold rows, and the fingerprints of those. */
  private final int[] partitions;

  private final int[] fingerprints;
  private long rounds;
  private long sent;
  private long received;

  /** Reads the parts. */
  SparkParts(String name, JavaRDD<Slice> slices, Jobs jobs, Context context) {
    this.jobs = jobs;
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

  private List<Held.Reply> run(Job<?> job, int[] known, Context context) {
    byte[] bytes = Wire.write(job);
    Broadcast<Machine> machine = jobs.machine();
    rounds++;
    sent += bytes.length;
    List<Held.Reply> replies = new ArrayList<>();
    for (byte[] answer :
        jobs.collect(held.map(part -> part.run(bytes, known, machine.value())), context)) {
      Held.Reply reply = (Held.Reply) Wire.read(answer, Held.class.getClassLoader());
      received += answer.length;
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

  synchronized SparkTable.Traffic traffic() {
    return new SparkTable.Traffic(partitions.length, rounds, sent, received);
  }

  void release() {
    if (!jobs.spark().sc().isStopped()) {
      held.unpersist(false);
    }
  }
}
