package dev.gapless.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.NullUnmarked;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves in {@code local[2]}, against the same files without Spark. */
@NullUnmarked
class SparkTableTest {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-4);
  private static final Map<String, ?> LAMBDA = Map.of("lambda", 20);
  private static JavaSparkContext spark;
  private static Engine engine;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = new JavaSparkContext(Driver.settings("local[2]").set(Listing.PART_SIZE, "8k"));
    engine = new Engine(new ClassPathCatalog());
  }

  @AfterAll
  static void stop() {
    spark.stop();
    engine.close();
  }

  private Path write(String name, List<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines);
  }

  private static SparkTable.Traffic agree(
      String family, Path local, SparkTable table, Map<String, ?> options) {
    try (table) {
      Outcome near =
          engine.solve(family, Source.file(local), options, SETTINGS.withTolerance(1e-9));
      Outcome far = engine.solve(family, table.source(), options, SETTINGS);
      double optimum = near.result().objective();
      assertEquals(Status.OPTIMAL, far.result().status());
      assertEquals(near.json().get("rows"), far.json().get("rows"));
      assertEquals(optimum, far.result().objective(), 1.01e-4 * Math.abs(optimum));
      assertTrue(
          far.result().certificate().bound().orElseThrow() <= optimum + 1e-9 * Math.abs(optimum));
      return table.traffic();
    }
  }

  private static SparkTable.Traffic agree(String family, Path file, Map<String, ?> options) {
    return agree(family, file, SparkTable.of(spark, file.toString()), options);
  }

  private static String refusal(Path file) {
    try (SparkTable table = SparkTable.of(spark, file.toString())) {
      return assertThrows(
              InputException.class, () -> engine.solve("lasso", table.source(), LAMBDA, SETTINGS))
          .getMessage();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lad-lasso",
        "lasso",
        "sqrt-lasso",
        "basis-pursuit",
        "quantile",
        "huber",
        "logistic",
        "svm",
        "poisson-regression"
      })
  void eachFamilyProvesTheLocalOptimum(String family) throws IOException {
    Map<String, ?> options =
        switch (family) {
          case "basis-pursuit" -> Map.of("noise", 27);
          case "huber" -> Map.of("lambda", 20, "delta", 1);
          default -> LAMBDA;
        };
    SparkTable.Traffic traffic = agree(family, write("t.csv", Samples.lines(600, family)), options);
    assertEquals(2, traffic.parts());
    assertTrue(traffic.rounds() <= 300, traffic.toString());
  }

  @Test
  void aVeryWideTableIsSplitByColumns() throws IOException {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      double first = random.nextGaussian();
      StringBuilder line = new StringBuilder(3 * first + random.nextGaussian() + " 1:" + first);
      for (int j = 2 + i % 20; j <= 3000; j += 1 + random.nextInt(20)) {
        line.append(' ').append(j).append(':').append((float) random.nextGaussian());
      }
      lines.add(line.toString());
    }
    SparkTable.Traffic traffic =
        agree("sqrt-lasso", write("wide.libsvm", lines), Map.of("lambda", 1));
    assertTrue(traffic.parts() > 1 && traffic.rounds() <= 40, traffic.toString());
    assertEquals(0, spark.getPersistentRDDs().size());
  }

  @Test
  void aFolderMayHoldMarkersAndEmptyAndCompressedParts() throws IOException {
    List<String> lines = Samples.lines(3000, "");
    write("part-0.csv", lines.subList(0, 200));
    write("part-00.csv", lines.subList(0, 1));
    write("_SUCCESS", List.of("done"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("part-1.csv.gz")))) {
      out.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(2, agree("lasso", folder, LAMBDA).parts());
    assertEquals(2, agree("lasso", folder, Map.of("lambda", 20, "split", "columns")).parts());
  }

  @Test
  void cutsLoseNoRowWithoutAHeaderOrWithinQuotes() throws IOException {
    List<String> lines = Samples.lines(1500, "");
    assertTrue(
        agree("lasso", write("bare.csv", lines.subList(1, lines.size())), LAMBDA).parts() > 3);
    List<String> quoted = new ArrayList<>(List.of("# a comment", "kind," + lines.get(0)));
    lines
        .subList(1, lines.size())
        .forEach(
            line ->
                quoted.add(
                    "\"of the\nkind\nthat\nis\n"
                        + (line.startsWith("-") ? "low" : "high")
                        + "\","
                        + line));
    assertTrue(agree("lasso", write("quoted.csv", quoted), LAMBDA).parts() > 1);
  }

  @Test
  void sparsePartsMayHaveDifferentColumns() throws IOException {
    Random random = new Random(2);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < 900; i++) {
      int x = random.nextInt(9) - 4;
      lines.add(
          (x + random.nextInt(5))
              + " "
              + (1 + random.nextInt(3))
              + ":"
              + x
              + " "
              + (4 + i / 200)
              + ":1.5");
    }
    assertTrue(agree("lad-lasso", write("t.libsvm", lines), LAMBDA).parts() > 1);
  }

  @Test
  void aBadCellIsReportedWithItsFileAndLine() throws IOException {
    List<String> lines = Samples.lines(1500, "");
    write("part-0.csv", lines.subList(0, 50));
    lines.set(1233, "1,2,3x,4,5,6");
    Path bad = write("part-1.csv", lines);
    assertEquals(bad + " line 1234, column \"c\": \"3x\" is not a number", refusal(folder));
    assertTrue(refusal(folder.resolve("none.csv")).endsWith("none.csv: no such file"));
  }

  @Test
  void parquetAndDatasetsGiveTheSameFit() throws IOException {
    List<String> lines = Samples.lines(600, "");
    lines.replaceAll(
        line -> (line.startsWith("a") ? "kind," : line.startsWith("-") ? "low," : "high,") + line);
    Path file = write("t.csv", lines);
    SparkSession session = SparkSession.builder().getOrCreate();
    Dataset<Row> rows =
        session
            .read()
            .option("header", true)
            .schema("kind string, a int, b long, c float, d double, e int, y double")
            .csv(file.toString());
    agree("lasso", file, SparkTable.of(rows.repartition(3, rows.col("kind"))), LAMBDA);
    Path parquet = folder.resolve("parquet");
    rows.repartition(2).write().parquet(parquet.toString());
    agree("lasso", file, SparkTable.of(spark, parquet.toString()), LAMBDA);
    Path gaps = folder.resolve("gaps");
    session
        .range(0, 9, 1, 1)
        .selectExpr("nullif(id, 6) as x", "id as y")
        .write()
        .parquet(gaps.toString());
    String message = refusal(gaps);
    assertTrue(
        message.startsWith(gaps + "/part-") && message.contains(".parquet line 7, column \"x\""),
        message);
  }

  @Test
  void aStopReportsTheBestPointAndLeavesNothingCached() throws IOException {
    AtomicBoolean stop = new AtomicBoolean();
    Settings settings =
        SETTINGS
            .withTolerance(1e-12)
            .withCancellation(stop::get)
            .withListener(progress -> stop.set(true));
    try (SparkTable table =
        SparkTable.of(spark, write("t.csv", Samples.lines(600, "svm")).toString())) {
      Result result = engine.solve("logistic", table.source(), LAMBDA, settings).result();
      assertEquals(Status.CANCELLED, result.status());
      assertTrue(result.objective() < 600 * Math.log(2));
      assertEquals(1, spark.getPersistentRDDs().size());
    }
    assertEquals(0, spark.getPersistentRDDs().size());
  }

  @Test
  void aStopCancelsTheJobThatIsRunning() throws IOException {
    long start = System.nanoTime();
    try (SparkTable table =
            SparkTable.of(spark, write("t.csv", Samples.lines(600, "")).toString());
        Run calm = engine.open(SETTINGS)) {
      Parts parts = table.open(Arguments.NONE, calm);
      int[] asked = {0};
      try (Run run = engine.open(SETTINGS.withCancellation(() -> ++asked[0] > 3))) {
        assertThrows(
            StoppedException.class,
            () ->
                parts.map(
                    part -> {
                      while (System.nanoTime() - start < 60e9) {
                        part.context().checkStop();
                      }
                      return part.state().put("finished", true);
                    },
                    run));
      }
      assertEquals(
          List.of(false, false), parts.map(part -> part.state().containsKey("finished"), calm));
    }
  }
}
