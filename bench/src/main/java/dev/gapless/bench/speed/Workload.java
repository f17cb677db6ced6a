package dev.gapless.bench.speed;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded regression with a planted sparse solution and Laplace noise.
 *
 * @param correlation how much of its left neighbour each column takes on
 * @param unit whether the columns are scaled to length 1
 * @param lambda that of its LAD-lasso
 */
record Workload(
    String name,
    int rows,
    int columns,
    int support,
    double correlation,
    boolean unit,
    double noise,
    double lambda) {
  static final Workload TALL = new Workload("tall", 2000, 700, 100, 0, true, 0.01, 0.5);
  static final Workload CORRELATED =
      new Workload("correlated", 2000, 700, 100, 0.5, true, 0.01, 0.5);
  static final Workload WIDE = new Workload("wide", 350, 1000, 100, 0, false, 0.05, 6.2105);
  static final Workload LONG = new Workload("long", 50_000, 50, 25, 0.5, false, 1, 1);

  Workload withRows(int count) {
    return new Workload(
        name + "-" + count, count, columns, support, correlation, unit, noise, lambda);
  }

  /** The table, with the target last; for classes, the target's sign. */
  Table table(long seed, boolean classes) {
    Random random = new Random(seed);
    int width = columns + 1;
    double[] values = new double[rows * width];
    double[] squares = new double[columns];
    for (int k = 0; k < values.length; k++) {
      int j = k % width;
      if (j < columns) {
        values[k] = random.nextGaussian() + (j == 0 ? 0 : correlation * values[k - 1]);
        squares[j] += values[k] * values[k];
      }
    }
    double[] truth = new double[columns];
    random
        .ints(0, columns)
        .distinct()
        .limit(support)
        .forEach(j -> truth[j] = random.nextGaussian());
    for (int i = 0; i < rows; i++) {
      double target = noise * laplace(random);
      for (int j = 0; j < columns; j++) {
        values[i * width + j] /= unit ? Math.sqrt(squares[j]) : 1;
        target += values[i * width + j] * truth[j];
      }
      values[i * width + columns] = classes ? Math.copySign(1, target) : target;
    }
    return Table.of(
        IntStream.range(0, width).mapToObj(j -> j < columns ? "x" + (j + 1) : "y").toList(),
        Matrix.dense(rows, width, values));
  }

  private static double laplace(Random random) {
    return (random.nextBoolean() ? 1 : -1) * Math.log(1 - random.nextDouble());
  }

  /** Writes the table with nine digits, unless the file is there already. */
  Path csv(Path folder, long seed, boolean classes) throws IOException {
    Path file = folder.resolve(name + (classes ? "-classes-" : "-") + seed + ".csv");
    if (Files.notExists(file)) {
      Table table = table(seed, classes);
      StringBuilder text =
          new StringBuilder(
              table.columns().stream()
                  .map(Table.Column::name)
                  .collect(Collectors.joining(",", "", "\n")));
      double[] values = table.values().values();
      for (int k = 0; k < values.length; k++) {
        text.append(digits(values[k], 9)).append(k % (columns + 1) == columns ? '\n' : ',');
      }
      Files.writeString(file, text);
    }
    return file;
  }

  /** 100,000 rows of 20 entries among 20,000 columns, of which a tenth matter. */
  static Path sparse(Path folder, long seed) throws IOException {
    Path file = folder.resolve("sparse-" + seed + ".libsvm");
    if (Files.notExists(file)) {
      Random random = new Random(seed);
      double[] truth = new double[20_000];
      Arrays.setAll(truth, j -> random.nextDouble() < 0.1 ? random.nextGaussian() : 0);
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 100_000; i++) {
        StringBuilder pairs = new StringBuilder();
        double target = 0.1 * laplace(random);
        for (int j : random.ints(20, 0, truth.length).distinct().sorted().toArray()) {
          double value = random.nextGaussian();
          target += value * truth[j];
          pairs.append(' ').append(j + 1).append(':').append(digits(value, 6));
        }
        text.append(digits(target, 6)).append(pairs).append('\n');
      }
      Files.writeString(file, text);
    }
    return file;
  }

  private static String digits(double value, int count) {
    return BigDecimal.valueOf(value).round(new MathContext(count)).toString();
  }
}
