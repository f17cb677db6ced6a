package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final ClassPathMain HOST = new ClassPathMain();

  @TempDir Path folder;

  @BeforeEach
  void writeTables() throws IOException {
    Files.writeString(folder.resolve("line.csv"), Fixtures.LINE);
    Files.writeString(folder.resolve("noisy.csv"), Fixtures.noisy(60, 8));
  }

  @AfterAll
  static void close() {
    HOST.close();
  }

  /** Runs words that spaces separate, where {@code @} stands for the folder. */
  private Reply run(String command) {
    return piped("", command);
  }

  private Reply piped(String input, String command) {
    return Reply.of(
        HOST,
        input,
        Stream.of(command.split(" ")).map(w -> w.replace("@", folder + "/")).toArray());
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void jsonHasTheFixedKeys() {
    JsonNode json =
        run("solve lad-lasso @line.csv --lambda 1.5 --no-intercept --json")
            .exits(0)
            .quietly()
            .json();
    assertEquals("optimal", json.get("status").asText());
    assertEquals("lad-lasso", json.get("family").asText());
    assertEquals(3, json.get("objective").asDouble(), 1e-5);
    assertEquals(3, json.get("bound").asDouble(), 1e-5);
    assertEquals(2, json.at("/solution/coefficients/x").asDouble(), 1e-5);
    assertFalse(json.get("method").asText().equals("auto"));
    for (String key :
        List.of("gap", "primal_residual", "dual_residual", "iterations", "solve_seconds")) {
      assertTrue(json.get(key).isNumber(), key);
    }
  }

  @Test
  void optionsMayComeFirstAndTheTableFromStandardInput() {
    Reply reply = piped(Fixtures.LINE, "solve --json --lambda=1 lad-lasso - --no-intercept");
    assertEquals(2, reply.objective(), 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slove | did you mean \"solve\"",
        "solve | name a family or a file",
        "solve lad-laso @line.csv | did you mean \"lad-lasso\"",
        "solve @line.csv | name its family",
        "solve lad-lasso | too few arguments",
        "solve lad-lasso @line.csv extra | unexpected argument \"extra\"",
        "solve lad-lasso @absent.csv --lambda 1 -o @fit.json | absent.csv: no such file",
        "solve lad-lasso @line.csv --lamda 1 | did you mean \"--lambda\"",
        "solve lad-lasso @line.csv --lambda -1 -o @fit.json | --lambda must be",
        "solve lad-lasso @line.csv --lambda | --lambda",
        "solve lad-lasso @line.csv --lambda 1 --lambda 2 | more than once",
        "solve lad-lasso @line.csv --tol 0 | --tol must be between 0 and 1",
        "solve lad-lasso @line.csv --max-iter 1.5 | --max-iter must be a whole number",
        "solve lad-lasso @line.csv --threads 0 | --threads must be at least 1",
        "solve lad-lasso @line.csv --time-limit soon | --time-limit must be a number",
        "solve lad-lasso @line.csv --method halpern-pdgh | did you mean \"halpern-pdhg\"",
        "solve lad-lasso @line.csv --lambda 1 --penalty l1_nrom | did you mean \"l1_norm\"",
        "solve lad-lasso @line.csv --set restart | KEY=VALUE",
        "solve lad-lasso @line.csv --lambda 1 --set restrat=off | did you mean \"restart\"",
        "solve lad-lasso @line.csv -o @line.csv | that is an input",
        "solve lad-lasso @line.csv --trace @./line.csv | that is an input",
        "solve lad-lasso @line.csv -o @a.csv --trace @a.csv | another option",
        "solve lad-lasso @line.csv -o @fit.doc | must end in",
        "solve lad-lasso @line.csv -o @absent/fit.json | does not exist",
        "solve lad-lasso @line.csv --report @ | a folder",
        "solve lad-lasso @line.csv --plugins= | needs a folder",
        "list methods --plugins @absent | no such folder",
        "list method | did you mean \"methods\"",
        "describe l1norm | did you mean \"l1_norm\"",
        "compare lad-lasso @line.csv --methods halpern-pdhg,nothing | unknown method",
        "predict @line.csv @line.csv | line.csv",
        "plugin new function my-penalty @project | underscores",
        "plugin new function l1_norm @project | is taken",
      })
  void badUsageGetsOneMessageAndWritesNothing(String command, String message) throws IOException {
    Reply reply = run(command).exits(2).tells(message);
    assertEquals(1, reply.err().lines().count(), reply.err());
    assertEquals("", reply.out());
    assertEquals(List.of("line.csv", "noisy.csv"), files());
    assertEquals(Fixtures.LINE, Files.readString(folder.resolve("line.csv")));
  }

  @Test
  void aLinkToTheInputIsNoOutput() throws IOException {
    Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("line.csv"));
    run("solve lad-lasso @line.csv --lambda 1 -o @link.csv").exits(2).tells("that is an input");
  }

  @Test
  void aLimitStillReportsAndWrites() throws IOException {
    Reply reply =
        run(
            "solve lad-lasso @noisy.csv --lambda 1 --max-iter 2 --set finish=off --json -o @fit.json --trace @trace.csv");
    assertEquals("iteration_limit", reply.exits(4).json().get("status").asText());
    assertEquals(List.of("fit.json", "line.csv", "noisy.csv", "trace.csv"), files());
    List<String> trace = Files.readAllLines(folder.resolve("trace.csv"));
    assertTrue(trace.get(0).startsWith("method,iterations,products,seconds,objective,bound,gap"));
    assertTrue(trace.size() > 1);
  }

  @Test
  void aSavedFitPredicts() throws IOException {
    run("solve lad-lasso @line.csv --lambda 1 --no-intercept -o @fit.json").exits(0);
    Files.writeString(folder.resolve("new.csv"), "x\n10\n-1\n");
    List<String> lines = run("predict @fit.json @new.csv").exits(0).out().lines().toList();
    assertEquals(3, lines.size());
    assertEquals(20, Double.parseDouble(lines.get(1).replaceAll(".*,", "")), 1e-4);
    assertEquals(2, run("predict @fit.json @new.csv --json").json().size());
    run("predict @fit.json @new.csv -o @new.csv").exits(2).tells("that is an input");
  }

  @Test
  void compareRanksTheMethodsWhichAgree() {
    JsonNode rows =
        run("compare lad-lasso @noisy.csv --lambda 1 --methods halpern-pdhg,halpern-admm --json")
            .exits(0)
            .json();
    assertEquals(2, rows.size());
    assertEquals(rows.at("/0/objective").asDouble(), rows.at("/1/objective").asDouble(), 1e-4);
    assertTrue(rows.at("/0/solve_seconds").asDouble() <= rows.at("/1/solve_seconds").asDouble());
    run("compare lad-lasso @noisy.csv --lambda 1 --max-iter 20")
        .prints("products", "chambolle-pock");
  }

  @Test
  void theDemoFindsItsColumnsAndWritesAReport() throws IOException {
    JsonNode found =
        run("demo --json --report @demo.html").exits(0).json().at("/solution/coefficients");
    assertEquals(3, found.get("x1").asDouble(), 0.2);
    assertEquals(-2, found.get("x4").asDouble(), 0.2);
    assertEquals(0, found.get("x2").asDouble(), 0.02);
    assertTrue(Files.readString(folder.resolve("demo.html")).contains("<svg"));
  }

  @Test
  void controlCharactersAreInert() {
    String table = Fixtures.LINE.replace("x", "a\033[2J\u009b");
    for (String options : List.of("", " --json", " --target nothing")) {
      Reply reply = piped(table, "solve lad-lasso - --lambda 1" + options);
      assertFalse((reply.out() + reply.err()).matches("(?s).*[\033\u009b].*"), reply.toString());
    }
  }

  @Test
  void everyPluginIsListedAndDescribed() {
    for (String topic : List.of("methods", "functions", "operators", "families", "formats")) {
      JsonNode entries = run("list " + topic + " --json").exits(0).json();
      assertFalse(entries.isEmpty(), topic);
      for (JsonNode entry : entries) {
        String name = entry.get("name").asText();
        run("describe " + name)
            .exits(0)
            .prints(entry.get("summary").asText(), entry.get("bundle").asText());
        if (topic.equals("families")) {
          run("solve " + name + " --help").exits(0).prints("--tol");
        }
      }
    }
  }

  @Test
  void theShellGoesOnAfterAFaultAndEndsWithTheLastStatus() {
    String solve =
        "solve lad-lasso '" + folder.resolve("line.csv") + "' --lambda 1 --no-intercept --json";
    Reply reply =
        piped("# a comment\n\nnonsense\ndescribe 'open\n" + solve + "\nexit\nnonsense\n", "shell");
    assertEquals(2, reply.tells("unknown command", "quote").objective(), 1e-5);
    piped("nonsense\n", "shell").exits(2);
  }

  @Test
  void completionOffersFamiliesOptionsAndPenalties() {
    assertEquals("lad-lasso\n", run("completion -- solve lad-l").out());
    run("completion -- solve lad-lasso x.csv --la").prints("--lambda");
    run("completion -- solve lad-lasso x.csv --penalty l1").prints("l1_norm");
  }
}
