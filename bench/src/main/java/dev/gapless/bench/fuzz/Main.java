package dev.gapless.bench.fuzz;

import dev.gapless.api.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/**
 * Fuzzes the parsers with Jazzer, one after another: {@code bench/run fuzz [SECONDS [PARSER ...]]}.
 * Any input must give a result or an {@link InputException}, promptly and within a small heap.
 */
@NullMarked
public final class Main {
  private Main() {}

  /** Exits with 1 if anything was found; the inputs are then in the folder that it names. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int seconds = args.length == 0 ? 60 : Integer.parseInt(args[0]);
    List<Parser> parsers =
        args.length < 2
            ? List.of(Parser.values())
            : Stream.of(args)
                .skip(1)
                .map(name -> Parser.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList();
    boolean found = false;
    for (Parser parser : parsers) {
      found |= fuzz(parser, seconds);
    }
    System.exit(found ? 1 : 0);
  }

  private static boolean fuzz(Parser parser, int seconds) throws IOException, InterruptedException {
    String name = parser.name().toLowerCase(Locale.ROOT);
    Path folder = Path.of(System.getProperty("gapless.results"), "fuzz", name).toAbsolutePath();
    Path corpus = Files.createDirectories(folder.resolve("corpus"));
    for (int k = 0; k < parser.seeds().size(); k++) {
      Files.writeString(
          corpus.resolve("seed" + k), parser.seeds().get(k), StandardCharsets.ISO_8859_1);
    }
    Path log = folder.resolve("log.txt");
    int status =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-D" + Parser.class.getName() + "=" + parser.name(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-OmitStackTraceInFastThrow",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Target.class.getName(),
                "--instrumentation_includes=" + parser.packages(),
                "--custom_hook_includes=" + parser.packages(),
                "--keep_going=20",
                "-max_total_time=" + seconds,
                "-max_len=2048",
                "-timeout=20",
                "-print_final_stats=1",
                corpus.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
    List<String> findings =
        lines.stream().filter(line -> line.matches("==.*(Exception|ERROR).*")).toList();
    String inputs =
        lines.stream()
            .filter(line -> line.startsWith("stat::number_of_executed_units"))
            .map(line -> line.replaceAll("\\D", ""))
            .findFirst()
            .orElse("no");
    System.out.println(
        name + ": " + inputs + " inputs, " + findings.size() + " findings; see " + folder);
    findings.forEach(finding -> System.out.println("  " + finding));
    return status != 0 || !findings.isEmpty();
  }
}
