package dev.gapless.bench.speed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Other processes: the peers' scripts, and our own command in a fresh JVM. */
final class Commands {
  private static final String LAUNCHER =
      Path.of(System.getProperty("gapless.root", "."), "launcher/target/gapless/bin/gapless")
          .toString();

  /** Keeps the C library from returning a peer's temporary arrays to the system after each use. */
  private static final Map<String, String> KEPT_MEMORY =
      Map.of("MALLOC_MMAP_THRESHOLD_", "2000000000", "MALLOC_TRIM_THRESHOLD_", "2000000000");

  private final Path folder;

  Commands(Path folder) throws IOException {
    this.folder = folder;
    for (String script : List.of("peers.py", "peers.R")) {
      try (InputStream in = Objects.requireNonNull(Commands.class.getResourceAsStream(script))) {
        Files.write(folder.resolve(script), in.readAllBytes());
      }
    }
  }

  /** The seconds that a Python peer takes; NaN if it is missing. */
  double python(Map<String, String> settings, Object... arguments) {
    Map<String, String> environment = new HashMap<>(KEPT_MEMORY);
    environment.putAll(settings);
    for (String python : List.of("/usr/bin/python3", "python3")) {
      double seconds =
          number(
              output(environment, words(List.of(python, folder.resolve("peers.py")), arguments)));
      if (!Double.isNaN(seconds)) {
        return seconds;
      }
    }
    return Double.NaN;
  }

  /** The seconds that an R peer takes; NaN if it is missing. */
  double r(Object... arguments) {
    return number(
        output(KEPT_MEMORY, words(List.of("Rscript", folder.resolve("peers.R")), arguments)));
  }

  /** The median {@code solve_seconds} of five fresh commands, which must end optimal. */
  double cold(Object... arguments) {
    return median(
        5,
        () -> {
          String json = output(Map.of(), words(List.of(LAUNCHER, "solve", "--json"), arguments));
          Matcher seconds =
              Pattern.compile("\"solve_seconds\"\\s*:\\s*([-+.\\deE]+)").matcher(json);
          return seconds.find() ? number(seconds.group(1)) : Double.NaN;
        });
  }

  /** The median time of a whole command. */
  double whole(Object... arguments) {
    return wall(words(List.of(LAUNCHER), arguments));
  }

  /** The median time of a JVM whose main method does nothing. */
  double emptyJvm() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes =
        Path.of(System.getProperty("gapless.root", "."), "bench/target/classes").toString();
    return wall(List.of(java, "-cp", classes, Empty.class.getName()));
  }

  /** The program of the empty JVM. */
  public static final class Empty {
    private Empty() {}

    /** Does nothing. */
    public static void main(String[] arguments) {}
  }

  private static double wall(List<String> command) {
    return median(
        11,
        () -> {
          long start = System.nanoTime();
          return output(Map.of(), command).equals(FAILED)
              ? Double.NaN
              : (System.nanoTime() - start) / 1e9;
        });
  }

  private static double median(int runs, DoubleSupplier measure) {
    return DoubleStream.generate(measure).limit(runs).sorted().toArray()[runs / 2];
  }

  private static List<String> words(List<Object> first, Object... more) {
    return Stream.concat(first.stream(), Stream.of(more))
        .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
        .map(Object::toString)
        .toList();
  }

  private static double number(String text) {
    return text.equals(FAILED)
        ? Double.NaN
        : text.strip().equals("inf") ? Double.POSITIVE_INFINITY : Double.parseDouble(text);
  }

  private static final String FAILED = "failed";

  private static String output(Map<String, String> environment, List<String> command) {
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      builder.environment().putAll(environment);
      Process process = builder.start();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.waitFor() == 0 ? text : FAILED;
    } catch (IOException missing) {
      return FAILED;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return FAILED;
    }
  }
}
