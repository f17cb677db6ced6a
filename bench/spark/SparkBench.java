import dev.gapless.api.Arguments;
import java.nio.file.Path;
import java.nio.file.Files;
import java.io.BufferedWriter;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.host.LocalSolver;
import dev.gapless.spark.SparkTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Regression on generated rows: on Spark, on one machine without it, and by MLlib. */
public final class SparkBench {
  private static final int COLUMNS = 50;
  private static final int PARTS = 8;
  private static final double LAMBDA_PER_ROW = 1e-3;
  private static final List<String> NAMES =
      IntStream.rangeClosed(0, COLUMNS).mapToObj(j -> j < COLUMNS ? "x" + j : "y").toList();

  private final SparkSession session;
  private final LocalSolver solver;
  private final int rows;

  private SparkBench(SparkSession session, LocalSolver solver, int rows) {
    this.session = session;
    this.solver = solver;
    this.rows = rows;
  }

  public static void main(String[] args) throws IOException {
    try (SparkSession session =
            SparkSession.builder()
                .master("local[*]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        LocalSolver solver = LocalSolver.start()) {
      // The small table warms the compiler up, and shows the cost of a round with no work in it.
      new SparkBench(session, solver, 20_000).run();
      new SparkBench(session, solver, args.length > 0 ? Integer.parseInt(args[0]) : 5_000_000)
          .run();
      new SparkBench(session, solver, 2_000).wide(200_000);
    }
  }

  /** A sparse table with a hundredth of its cells filled, split in both ways. */
  private void wide(int columns) throws IOException {
    Path file = Files.createTempFile("wide", ".libsvm");
    try {
      SplittableRandom random = new SplittableRandom(1);
      try (BufferedWriter out = Files.newBufferedWriter(file)) {
        for (int i = 0; i < rows; i++) {
          StringBuilder cells = new StringBuilder();
          double t = 0.1 * random.nextGaussian();
          for (int j = 1 + random.nextInt(100); j <= columns; j += 1 + random.nextInt(199)) {
            float x = (float) random.nextGaussian();
            cells.append(' ').append(j).append(':').append(x);
            t += j % 4000 == 0 ? 2 * x : 0;
          }
          out.append(Double.toString(t)).append(cells).append('\n');
        }
      }
      print("%n%,d rows by %,d sparse columns, to 1e-4, for at most 120 s%n", rows, columns);
      print("| Family | Split | Status | Gap | Rounds | Seconds | Sent, MB | Received, MB |");
      print("| --- | --- | --- | --- | --- | --- | --- | --- |");
      for (String family : List.of("lasso", "lad-lasso")) {
        for (String split : List.of("columns", "rows")) {
          wide(file, family, split);
        }
      }
    } finally {
      Files.delete(file);
    }
  }

  private void wide(Path file, String family, String split) {
    Settings settings = solver.defaults().withTolerance(1e-4).withTimeLimit(120);
    try (SparkTable table =
        SparkTable.of(new JavaSparkContext(session.sparkContext()), file.toString())) {
      long start = System.nanoTime();
      Result result =
          solver.solve(family, table.source(), Map.of("lambda", 10, "split", split), settings).result();
      SparkTable.Traffic traffic = table.traffic();
      print(
          "| %s | %s | %s | %.1e | %d | %.1f | %.0f | %.0f |",
          family,
          split,
          result.status().key(),
          result.certificate().gap(),
          traffic.rounds(),
          (System.nanoTime() - start) / 1e9,
          traffic.sent() / 1e6,
          traffic.received() / 1e6);
    }
  }

  private void run() {
    print(
        "%n%,d rows by %d columns, in %d parts, on %d cores%n",
        rows, COLUMNS, PARTS, Runtime.getRuntime().availableProcessors());
    print(
        "| Family | Solver | Gap | Objective | Iterations | Rounds | Seconds | Sent, B/round |"
            + " Received, B/round/part | Heap, B/row |");
    print("| --- | --- | --- | --- | --- | --- | --- | --- | --- | --- |");
    onSpark("lad-lasso", 1e-4);
    onSpark("lasso", 1e-6);
    double reached = onSpark("logistic", 1e-4);
    byMllib(reached);
    alone("lad-lasso", 1e-4);
    alone("logistic", 1e-4);
  }

  /** Correlated columns of unequal sizes, a quarter of which matter, and noise with heavy tails. */
  private static double[] row(long index, boolean classes) {
    SplittableRandom random = new SplittableRandom(index).split();
    double[] row = new double[COLUMNS + 1];
    double x = 0;
    double t = random.nextGaussian() / Math.sqrt(1 - random.nextDouble());
    for (int j = 0; j < COLUMNS; j++) {
      x = 0.7 * x + random.nextGaussian();
      row[j] = x * (1 + j % 5);
      t += j % 8 == 0 ? 0.5 * x : j % 4 == 0 ? -0.3 * x : 0;
    }
    row[COLUMNS] = classes ? (t > 0 ? 1 : 0) : t;
    return row;
  }

  private JavaRDD<double[]> generated(boolean classes) {
    return session.range(0, rows, 1, PARTS).javaRDD().map(index -> row(index, classes));
  }

  private Map<String, ?> options() {
    return Map.of("lambda", LAMBDA_PER_ROW * rows);
  }

  private double onSpark(String family, double tolerance) {
    StructType schema = new StructType();
    for (String name : NAMES) {
      schema = schema.add(name, "double");
    }
    JavaRDD<Row> cells =
        generated(family.equals("logistic"))
            .map(row -> RowFactory.create(Arrays.stream(row).boxed().toArray()));
    Settings settings = solver.defaults().withTolerance(tolerance);
    long empty = heap();
    try (SparkTable table = SparkTable.of(session.createDataFrame(cells, schema))) {
      try (Run run = solver.open(settings)) {
        ((Parts.Cluster) table.source().data().orElseThrow())
            .open(Arguments.bind(Table.OPTIONS, Map.of()), run);
      }
      long start = System.nanoTime();
      Result result = solver.solve(family, table.source(), options(), settings).result();
      double seconds = (System.nanoTime() - start) / 1e9;
      SparkTable.Traffic traffic = table.traffic();
      print(
          "| %s | Spark, %s | %.1e | %.10g | %d | %d | %.1f | %d | %d | %d |",
          family,
          result.status().key(),
          result.certificate().gap(),
          result.objective(),
          result.iterations(),
          traffic.rounds(),
          seconds,
          traffic.sent() / traffic.rounds(),
          traffic.received() / traffic.rounds() / traffic.parts(),
          (heap() - empty) / rows);
      return result.objective();
    }
  }

  /**
   * One fit finds how many iterations reach the objective, and a second of just so many is timed.
   */
  private void byMllib(double objective) {
    StructType schema =
        new StructType().add("label", "double").add("features", SQLDataTypes.VectorType());
    Dataset<Row> data =
        session
            .createDataFrame(
                generated(true)
                    .map(
                        row ->
                            RowFactory.create(
                                row[COLUMNS], Vectors.dense(Arrays.copyOf(row, COLUMNS)))),
                schema)
            .cache();
    data.count();
    LogisticRegression fit =
        new LogisticRegression()
            .setStandardization(false)
            .setElasticNetParam(1)
            .setRegParam(LAMBDA_PER_ROW)
            .setTol(1e-9);
    double[] history = fit.setMaxIter(100).fit(data).summary().objectiveHistory();
    int needed =
        IntStream.range(0, history.length)
            .filter(k -> history[k] * rows <= objective)
            .findFirst()
            .orElse(history.length - 1);
    JavaSparkContext spark = new JavaSparkContext(session.sparkContext());
    String group = "timed " + rows;
    spark.setJobGroup(group, "");
    long start = System.nanoTime();
    LogisticRegressionModel model = fit.setMaxIter(needed).fit(data);
    double seconds = (System.nanoTime() - start) / 1e9;
    spark.clearJobGroup();
    double[] timed = model.summary().objectiveHistory();
    print(
        "| logistic | MLlib | none | %.10g | %d | %d | %.1f | | | |",
        timed[timed.length - 1] * rows,
        needed,
        spark.statusTracker().getJobIdsForGroup(group).length,
        seconds);
    data.unpersist(true);
  }

  private void alone(String family, double tolerance) {
    double[] values = new double[rows * (COLUMNS + 1)];
    IntStream.range(0, rows)
        .parallel()
        .forEach(
            i ->
                System.arraycopy(
                    row(i, family.equals("logistic")), 0, values, i * (COLUMNS + 1), COLUMNS + 1));
    Source table = Source.of("rows", Table.of(NAMES, Matrix.dense(rows, COLUMNS + 1, values)));
    long start = System.nanoTime();
    Result result =
        solver.solve(family, table, options(), solver.defaults().withTolerance(tolerance)).result();
    print(
        "| %s | no Spark, %s | %.1e | %.10g | %d | | %.1f | | | |",
        family,
        result.status().key(),
        result.certificate().gap(),
        result.objective(),
        result.iterations(),
        (System.nanoTime() - start) / 1e9);
  }

  private static long heap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
