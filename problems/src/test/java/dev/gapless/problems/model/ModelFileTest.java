package dev.gapless.problems.model;

import static dev.gapless.problems.model.Models.array;
import static dev.gapless.problems.model.Models.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final String NEAREST = "variables: {x: 3}\nminimize: sum_squares(x - a)\n";

  @TempDir Path folder;

  private static void assertRefused(String text, String... parts) {
    String message = Models.refusal(() -> solve(text));
    assertTrue(Stream.of(parts).allMatch(message::contains) && message.length() < 400, message);
  }

  private Outcome withTable(String table, String model) throws IOException {
    Files.writeString(folder.resolve("t.csv"), table);
    return solve(Source.file(Files.writeString(folder.resolve("m.yaml"), model)), Map.of());
  }

  @Test
  void columnsComeFromAFileBesideTheModelInTheOrderAsked() throws IOException {
    Outcome outcome =
        withTable(
            "id,u,v,y\na,1,0,3\nb,0,2,4\n",
            """
        data:
          A: {file: t.csv, columns: [v, u]}
          b: {file: t.csv, column: y}
        variables: {x: 2}
        subject_to: [A * x == b]
        """);
    assertArrayEquals(new double[] {2, 3}, array(outcome, "solution", "x"), 1e-5);
  }

  @Test
  void entriesOfOneFileLoseTheSameIncompleteRows() throws IOException {
    Outcome outcome =
        withTable(
            "u,y\n1,2\n,100\n50,\n2,4\n",
            """
        data:
          A: {file: t.csv, drop: [y], missing: drop}
          b: {file: t.csv, column: y, missing: drop}
        variables: {x: 1}
        minimize: sum_squares(A * x - b) + 1
        """);
    assertEquals(2, array(outcome, "solution", "x")[0], 1e-3);
  }

  @Test
  void aFaultInADataFileNamesBothPlaces() {
    String message =
        Models.refusal(
            () ->
                withTable(
                    "u,y\n1,2\n2,4\n3,inf\n", "data:\n  a: {file: t.csv, column: y}\n" + NEAREST));
    assertTrue(message.contains("m.yaml line 2") && message.contains("t.csv line 4"), message);
  }

  @Test
  void aColumnOfTextIsNeverTakenForNumbers() {
    String message =
        Models.refusal(
            () ->
                withTable(
                    "u,y\nred,2\nblue,4\nred,5\n",
                    "data:\n  a: {file: t.csv, drop: [y]}\n" + NEAREST));
    assertTrue(message.contains("\"u\""), message);
  }

  @Test
  void aNumberCanBeReplacedFromOutside() {
    Source source =
        Source.bytes(
            "m.yaml",
            ("data: {s: 1, a: s * ones(3)}\n" + NEAREST).getBytes(StandardCharsets.UTF_8));
    assertArrayEquals(
        new double[] {7, 7, 7}, array(solve(source, Map.of("data", "s=7")), "solution", "x"), 1e-5);
  }

  @Test
  void aliasesDefinitionsAndWindowsLineEndsAreRead() {
    Outcome outcome =
        solve(
            "\uFEFFversion: 1\r\ndata: {a: &row [1, 2, 3], B: [*row, *row]}\r\nvariables: {x: 3}\r\ndefine: {r: \"x - sum(B, axis=0)\"}\r\nminimize: sum_squares(r - a)\r\n");
    assertArrayEquals(new double[] {3, 6, 9}, array(outcome, "solution", "x"), 1e-5);
  }

  @Test
  void aPlaceIsFoundInAFormulaOfSeveralLinesOrInQuotes() {
    assertRefused(
        "variables: {x: 3}\nminimize: >\n  l1_norm(x)\n    + l2_norm(x - oops)\n",
        "line 4, column 19",
        "oops");
    assertRefused("variables: {x: 3}\nminimize: \"x' * oops\"\n", "line 2, column 17");
  }

  @Test
  void aMalformedFileIsRefusedWithItsPlace() {
    assertRefused("", "line 1", "variables");
    assertRefused("version: 2\nnovel: 1\n", "line 1, column 10", "newer gapless");
    assertRefused(
        "variables: {x: 3}\nminimise: sum(x)\n", "line 2, column 1", "did you mean \"minimize\"");
    assertRefused("variables: {x: 3}\nminimize: sum(x)\nminimize: x[0]\n", "line 3", "twice");
    assertRefused("variables: {x: 3}\nminimize: sum(x)\nmaximize: x[0]\n", "line 3", "not both");
    assertRefused("variables: {x: 3\nminimize: sum(x)\n", "line 2", "not valid YAML");
    assertRefused("data: {a: [[1, 2], [3]]}\n" + NEAREST, "line 1, column 20", "shape");
    assertRefused("data: {a: [1, .nan, 3]}\n" + NEAREST, "line 1, column 15", "not a number");
    assertRefused("data: {x: 1}\n" + NEAREST, "line 2", "taken");
    assertRefused("data: {a: {file: absent.csv}}\n" + NEAREST, "line 1", "no such file");
    assertRefused("variables: {x: 2.5}\nminimize: sum(x)\n", "line 1, column 16", "whole number");
    assertRefused("variables: {x: -1}\nminimize: sum(x)\n", "line 1", "negative");
    assertRefused(
        "variables: {x: 3}\nminimize: sum(x)\n---\nvariables: {y: 3}\n",
        "line 4",
        "second document");
    assertRefused("variables: {x: 3}\nminimize: sum(x)\u0001\n", "line 2, column 17");
  }

  @Test
  void aFileCanNameNoClassAndRunNoCode() {
    assertRefused("data: {a: !!java.lang.StringBuilder []}\n" + NEAREST, "line 1", "no YAML tags");
    assertRefused("variables: {x: 3}\nminimize: System.exit(0)\n", "line 2");
  }

  @Test
  void whatWouldExhaustTheMemoryOrTheStackIsRefused() {
    StringBuilder bomb = new StringBuilder("data:\n  a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
    for (int k = 1; k < 12; k++) {
      bomb.append(
          "  a"
              + k
              + ": &a"
              + k
              + " ["
              + String.join(", ", Collections.nCopies(9, "*a" + (k - 1)))
              + "]\n");
    }
    assertRefused(bomb + NEAREST, "aliases repeat too much");
    assertRefused("data: {a: &a [*a]}\n" + NEAREST, "no anchor");
    assertRefused(
        "data:\n  a: " + "[".repeat(50_000) + "1" + "]".repeat(50_000) + "\n" + NEAREST,
        "line 2",
        "nested");
    for (String opening : List.of("(", "-", "abs(", "x[", "2^")) {
      assertRefused(
          "variables: {x: 1}\nminimize: " + opening.repeat(50_000) + "x\n", "line 2", "nested");
    }
    assertRefused("variables: {x: 2000000000}\nminimize: sum(x)\n", "line 1", "Java heap");
    assertRefused("variables: {x: [100000, 100000]}\nminimize: sum(x)\n", "line 1", "entries");
    assertRefused(
        "variables: {x: 1}\nminimize: x + sum(ones(40000) * ones(40000)')\n",
        "line 2",
        "Java heap");
  }

  @Test
  void aVeryLongSumAndManyConstraintsAreSolved() {
    int n = 1500;
    String sum =
        IntStream.range(0, n).mapToObj(i -> "x[" + i + "]").collect(Collectors.joining(" + "));
    String chain =
        IntStream.range(0, n / 2)
            .mapToObj(i -> "  - x[" + 2 * i + "] + 2 * x[" + (2 * i + 1) + "] >= 2\n")
            .collect(Collectors.joining());
    Outcome outcome =
        solve(
            "variables: {x: " + n + "}\nminimize: " + sum + "\nsubject_to:\n  - x >= 0\n" + chain);
    Models.assertOptimum(n / 2.0, outcome);
    assertEquals(0.5, array(outcome, "multipliers", "x[4] + 2 * x[5] >= 2")[0], 1e-4);
  }
}
