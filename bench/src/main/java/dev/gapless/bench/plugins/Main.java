package dev.gapless.bench.plugins;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * What being a third party costs: the l1 norm as a source file in a plug-in folder, against the
 * built-in one. Each is timed in a {@code gapless shell} of its own, so in a real framework.
 */
@NullMarked
public final class Main {
  private static final int SHELLS = 3;
  private static final int SOLVES = 6;

  private static final String COPY =
      """
      import dev.gapless.api.*;
      import dev.gapless.api.function.*;
      import org.osgi.service.component.annotations.Component;

      @Component(service = FunctionFactory.class)
      @Plugin(kind = Kind.FUNCTION, name = "my_l1", summary = "sum of |x|")
      public class MyL1 implements FunctionFactory {
        public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
          return new Elementwise(Traits.NORM) {
            protected double valueAt(int i, double x) { return Math.abs(x); }
            protected double proxAt(int i, double step, double x) { return x - clip(x, -step, step); }
            protected double conjugateAt(int i, double y) { return 0; }
            public double minSlope(int i) { return -1; }
            public double maxSlope(int i) { return 1; }
          };
        }
      }
      """;

  private Main() {}

  /** Prints the least time of each, and their ratio. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder =
        Files.createDirectories(Path.of(System.getProperty("gapless.results"), "plugins"));
    Files.writeString(
        Files.createDirectories(folder.resolve("plugins")).resolve("MyL1.java"), COPY);
    writeTable(folder.resolve("tall.csv"), 2000, 300);
    writeTable(folder.resolve("wide.csv"), 300, 3000);
    writeTable(folder.resolve("series.csv"), 100_000, 0);
    for (String name : List.of("l1_norm", "my_l1")) {
      Files.writeString(
          folder.resolve(name + ".yaml"),
          "data: {y: {file: series.csv, column: y}}\nvariables: {x: 100000}\nminimize: sum_squares(x - y) + 4 * "
              + name
              + "(diff(x))\n");
    }
    System.out.printf(
        Locale.ROOT, "%-52s %17s %17s %6s%n", "", "built-in s (its)", "third party", "ratio");
    for (String command :
        List.of(
            "lad-lasso tall.csv --lambda 20 --penalty NAME",
            "lasso wide.csv --lambda 20 --penalty NAME",
            "NAME.yaml")) {
      List<JsonNode> builtIn = new ArrayList<>();
      List<JsonNode> copy = new ArrayList<>();
      for (int shell = 0; shell < SHELLS; shell++) {
        builtIn.addAll(solve(folder, command.replace("NAME", "l1_norm")));
        copy.addAll(solve(folder, command.replace("NAME", "my_l1")));
      }
      System.out.printf(
          Locale.ROOT,
          "%-52s %17s %17s %6.2f%n",
          command,
          shown(builtIn),
          shown(copy),
          seconds(copy) / seconds(builtIn));
    }
  }

  private static double seconds(List<JsonNode> runs) {
    return runs.stream()
        .mapToDouble(run -> run.get("solve_seconds").asDouble())
        .min()
        .orElseThrow();
  }

  private static String shown(List<JsonNode> runs) {
    return String.format(
        Locale.ROOT, "%.3f (%d)", seconds(runs), runs.get(0).get("iterations").asLong());
  }

  private static List<JsonNode> solve(Path folder, String command)
      throws IOException, InterruptedException {
    Path script =
        Files.writeString(
            folder.resolve("commands"),
            ("solve " + command + " --json --threads 1\n").repeat(SOLVES));
    Path gapless =
        Path.of(System.getProperty("gapless.root"), "launcher/target/gapless/bin/gapless");
    ProcessBuilder builder =
        new ProcessBuilder(gapless.toString(), "shell")
            .directory(folder.toFile())
            .redirectInput(script.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("GAPLESS_HOME", folder.toString());
    Process shell = builder.start();
    List<JsonNode> runs =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(shell.getInputStream())
            .readAll();
    if (shell.waitFor() != 0) {
      throw new IllegalStateException("not optimal: " + command);
    }
    return runs;
  }

  /** Gaussian columns, and a target that is the sum of the first ten, with noise. */
  private static void writeTable(Path file, int rows, int columns) throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    IntStream.range(0, columns).forEach(j -> text.append('x').append(j).append(','));
    text.append("y\n");
    for (int i = 0; i < rows; i++) {
      double y = random.nextGaussian();
      for (int j = 0; j < columns; j++) {
        float x = (float) random.nextGaussian();
        y += j < 10 ? x : 0;
        text.append(x).append(',');
      }
      text.append((float) y).append('\n');
    }
    Files.writeString(file, text);
  }
}
