package dev.gapless.spark;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A table that stays on Spark's executors, as the input of any regression family. It is read by the
 * first solve, and cached until it is closed.
 *
 * <pre>{@code
 * try (LocalSolver solver = LocalSolver.start(); SparkTable table = SparkTable.of(dataset)) {
 *   Outcome fit = solver.solve("lad-lasso", table.source(), Map.of("lambda", 10), solver.defaults());
 * }
 * }</pre>
 */
public final class SparkTable implements AutoCloseable {
  private final String name;
  private final JavaSparkContext spark;
  private final Reading reading;
  private final Map<Map<String, Object>, SparkParts> opened = new HashMap<>();
  private @Nullable Broadcast<Machine> machine;

  private interface Reading {
    JavaRDD<Slice> slices(Map<String, Object> options, Jobs jobs, Context context);
  }

  /**
   * What has gone between the driver and the executors, without Spark's own envelopes.
   *
   * @param rounds Spark jobs, each of which has one task for each part
   * @param sent bytes of the jobs; each goes once to every executor
   * @param received bytes of all parts' results
   */
  public record Traffic(int parts, long rounds, long sent, long received) {}

  private SparkTable(String name, JavaSparkContext spark, Reading reading) {
    this.name = name;
    this.spark = spark;
    this.reading = reading;
  }

  /**
   * A file or a folder of part files, as CSV, LIBSVM or Parquet, on any file system that Spark
   * reads.
   */
  public static SparkTable of(JavaSparkContext spark, String path) {
    return new SparkTable(
        path,
        spark,
        (options, jobs, context) -> Listing.of(path, spark).slices(options, jobs, context));
  }

  /**
   * Columns of numbers, booleans and strings. Its partitions become the parts, and must not change
   * when Spark recomputes them.
   */
  public static SparkTable of(Dataset<Row> rows) {
    return new SparkTable(
        "the dataset",
        new JavaSparkContext(rows.sparkSession().sparkContext()),
        (options, jobs, context) -> Frames.ofDataset("the dataset", rows, options));
  }

  /** The input for a solve. */
  public Source source() {
    return Source.of(name, (Parts.Cluster) this::open);
  }

  synchronized Parts open(Arguments arguments, Context context) {
    Map<String, Object> options = new HashMap<>(arguments.asMap());
    options.keySet().retainAll(Table.OPTIONS.stream().map(Parameter::name).toList());
    SparkParts parts = opened.get(options);
    if (parts == null) {
      if (machine == null) {
        machine = spark.broadcast(new Machine(spark.hadoopConfiguration()));
      }
      Jobs jobs = new Jobs(spark, machine);
      parts = new SparkParts(name, reading.slices(options, jobs, context), jobs, context);
      opened.put(options, parts);
    }
    return parts;
  }

  /** The traffic of all solves so far. */
  public synchronized Traffic traffic() {
    return opened.values().stream()
        .map(SparkParts::traffic)
        .reduce(
            new Traffic(0, 0, 0, 0),
            (a, b) ->
                new Traffic(
                    Math.max(a.parts, b.parts),
                    a.rounds + b.rounds,
                    a.sent + b.sent,
                    a.received + b.received));
  }

  /** Frees the executors' memory. */
  @Override
  public synchronized void close() {
    opened.values().forEach(SparkParts::release);
    opened.clear();
  }
}
