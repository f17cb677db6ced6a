package dev.gapless.bench.fuzz;

import dev.gapless.api.Arguments;
import dev.gapless.api.Run;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Predictor;
import dev.gapless.kit.program.Program;
import dev.gapless.kit.program.SemidefiniteProgram;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;

/** The parsers that are ours, each with a few good inputs to start from. */
@NullMarked
enum Parser {
  TABLE,
  LIBSVM,
  MPS,
  SDPA,
  FORMULA,
  NPY,
  CFL,
  FIT;

  private static final String MODEL =
      """
      data: {A: [[1, 2, 0], [-1, 1, 3]], b: [3, -1], Q: [[2, 1], [1, 3]]}
      variables: {x: 3, X: [2, 2], t: []}
      """;

  void read(byte[] input, Run run) throws IOException {
    switch (this) {
      case TABLE -> run.read(Source.bytes("f.csv", input), Table.class, Arguments.NONE);
      case LIBSVM -> run.read(Source.bytes("f.libsvm", input), Table.class, Arguments.NONE);
      case MPS -> run.read(Source.bytes("f.mps", input), Program.class, Arguments.NONE);
      case SDPA ->
          run.read(Source.bytes("f.dat-s", input), SemidefiniteProgram.class, Arguments.NONE);
      case NPY -> {
        run.read(Source.bytes("f.npy", input), Tensor.class, Arguments.NONE);
        run.read(Source.bytes("f.npy", input), Image.class, Arguments.NONE);
      }
      case CFL -> {
        Files.write(Path.of("f.hdr"), input);
        run.read(
            Source.file(Files.write(Path.of("f.cfl"), new byte[48])), Tensor.class, Arguments.NONE);
      }
      case FIT ->
          run.read(Source.bytes("f.json", input), Predictor.class, Arguments.NONE)
              .predict(
                  Source.bytes("f.csv", "a,g\n1,u\n".getBytes(StandardCharsets.UTF_8)),
                  Arguments.NONE,
                  run)
              .rows()
              .forEach(Objects::requireNonNull);
      case FORMULA -> {
        // The input stays one quoted formula, so that it can name no file.
        String text =
            new String(input, StandardCharsets.UTF_8).replaceAll("\\R", " ").replace("'", "''");
        String key = text.matches("(?s).*([<>=]=| in ).*") ? "subject_to" : "minimize";
        Family family = run.catalog().get(Family.class, "model");
        Source source =
            Source.bytes(
                "f.yaml", (MODEL + key + ": '" + text + "'\n").getBytes(StandardCharsets.UTF_8));
        family.read(source, Arguments.NONE, run).solve(run);
      }
    }
  }

  /** The classes whose coverage guides the search. */
  String packages() {
    List<String> names =
        switch (this) {
          case FORMULA -> List.of("problems.model", "api.model");
          case FIT -> List.of("formats.json", "kit.regression");
          default -> List.of("formats", "kit.table", "kit.program", "api.data");
        };
    return names.stream()
        .map(name -> "dev.gapless." + name + ".**")
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** One character for each byte. */
  List<String> seeds() {
    return switch (this) {
      case TABLE ->
          List.of(
              "a,b,y\n1,2.5,u\n-3e2,4,v\n",
              "sep=;\r\nTitle;;\r\n;\"x\";y\r\n0;1.234,5;7\r\n1;2,5;NA\r\n",
              "# a b\n1 2\n3\t4\n",
              "\"x\",\"d\"\n\"1\",5%,2020-01-02\n",
              "\u00ff\u00fea\0\t\0b\0\n\0001\0\t\0002\0");
      case LIBSVM -> List.of("+1 1:0.5 3:-2e1 # c\r\n-1 qid:2 2:1 0:4\n\n3\n");
      case MPS ->
          List.of(
              """
          NAME p
          OBJSENSE
           MAX
          ROWS
           N c
           L r
           E s
           G t
          COLUMNS
           m 'MARKER' 'INTORG'
           m 'MARKER' 'INTEND'
           x c 1 r 2
           y s 1 t -1
          RHS
           b r 4 c 1
          RANGES
           b s -2
          BOUNDS
           UP b x -1
           MI b y
           FX y 2
          QUADOBJ
           x x -2
          ENDATA
          """,
              """
          NAME
          ROWS
           N  cost
           L  my row
          COLUMNS
              my col    cost               1.0   my row             2.0
          RHS
                        my row             4.0
          QMATRIX
              my col    my col             2.0
          ENDATA
          """);
      case SDPA -> List.of("\"c\n2 =m\n2\n{2, -2}\n1.0 2\n0 1 1 1 1\n1 1 1 2 -1e0\n2 2 2 2 3\n");
      case NPY ->
          Stream.of("<f8", ">i2", "|u1", "<c8", "<f2", "|b1")
              .map(
                  type ->
                      "{'descr': '"
                          + type
                          + "', 'fortran_order': "
                          + (type.contains("i") ? "True" : "False")
                          + ", 'shape': (2, 3), }\n")
              .map(
                  head ->
                      "\u0093NUMPY\1\0"
                          + (char) head.length()
                          + "\0"
                          + head
                          + "\1".repeat(6 * (head.charAt(13) - '0')))
              .toList();
      case CFL -> List.of("# Dimensions\n2 3 1 1\n# Command\nx\n");
      case FIT ->
          List.of(
              """
          {"format": "gapless-fit", "version": 1, "family": "logistic", "response": "probability",
           "classes": ["n", "y"], "intercept": 1, "coefficients": {"a": 2, "g": {"u": 0, "v": 1}}}""");
      case FORMULA ->
          List.of(
              "l1_norm(A * x - b) + 0.5 * l2_norm(x[1:2]) + t",
              "sum(x) == 1",
              "linf_norm(x - [1, 2, 3]) <= 3 / 2",
              "huber(A' * b - x, delta=2) + nuclear_norm(X * Q) - 2^2",
              "x in box(lower=0, upper=[1, 2, 3])",
              "trace(X') + sum_squares(X[:, 1] .* b) + max(abs(x))",
              "0 <= diag(X) <= ones(2)",
              "l1_norm(difference(x)) + sum(reshape(X, 4))");
    };
  }
}
