package dev.gapless.problems.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Call;
import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.api.report.Exhibit;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class LpTest {
  /** The corner x = 2, y = 6 is worth 36, and the rows' prices are 0, 1.5 and 1. */
  private static final String PLANT =
      "OBJSENSE MAX\nROWS\n N o\n L a\n L b\n L c\nCOLUMNS\n x o 3 a 1\n x c 3\n y o 5 b 2\n y c 2\n z o 1 c 4\nRHS\n a 4 b 12\n c 18\nENDATA\n";

  private final List<String> warnings = new ArrayList<>();

  private Outcome solve(String text, Map<String, ?> options, Settings settings) {
    try (Engine engine = new Engine(new ClassPathCatalog(), 2)) {
      return engine.solve(
          "lp",
          Source.bytes("p.mps", text.getBytes(StandardCharsets.UTF_8)),
          options,
          settings.withWarnings(warnings::add));
    }
  }

  private Outcome solve(String text) {
    return solve(text, Map.of(), Settings.defaults());
  }

  private static void assertOptimum(double expected, Outcome outcome, double slack) {
    assertEquals(Status.OPTIMAL, outcome.result().status());
    assertEquals(expected, outcome.result().objective(), slack);
  }

  @Test
  void maximisesAndPricesInTheUsersSense() {
    Outcome outcome = solve(PLANT);
    assertOptimum(36, outcome, 1e-11);
    assertArrayEquals(
        new double[] {2, 6, 0}, Proofs.numbers(outcome.json().get("solution")), 1e-11);
    assertArrayEquals(new double[] {0, 1.5, 1}, Proofs.numbers(outcome.json().get("duals")), 1e-11);
    assertArrayEquals(
        new double[] {0, 0, -3}, Proofs.numbers(outcome.json().get("reduced_costs")), 1e-11);
    assertEquals(
        List.of("kind", "name", "value", "dual"),
        ((Exhibit.Listing) outcome.output("csv")).header());
  }

  @Test
  void everyMethodSolvesItOrSaysWhatItNeeds() {
    int solved = 0;
    for (Catalog.Entry method : new ClassPathCatalog().list(Kind.METHOD)) {
      try {
        assertOptimum(
            36,
            solve(
                PLANT,
                Map.of("presolve", false),
                Settings.defaults().withMethod(method.name()).withTolerance(1e-4)),
            0.02);
        solved++;
      } catch (InputException refusal) {
        assertTrue(String.valueOf(refusal.getMessage()).contains(" needs "), refusal.getMessage());
      }
    }
    assertTrue(solved >= 3);
  }

  @Test
  void solvesProgramsWithoutRowsObjectiveOrVariables() {
    for (boolean presolve : new boolean[] {true, false}) {
      Map<String, Boolean> options = Map.of("presolve", presolve);
      assertOptimum(
          -6,
          solve(
              "ROWS\n N o\nCOLUMNS\n x o -3\nBOUNDS\n UP x 2\nENDATA",
              options,
              Settings.defaults()),
          1e-9);
      assertOptimum(
          0,
          solve(
              "ROWS\n G r\nCOLUMNS\n x r 1\n y r 1\nRHS\n r 2\nENDATA",
              options,
              Settings.defaults()),
          0);
      assertOptimum(
          81, solve("ROWS\n N o\n L r\nRHS\n o -81\nENDATA", options, Settings.defaults()), 0);
      assertEquals(
          Status.INFEASIBLE,
          solve("ROWS\n G r\nRHS\n r 1\nENDATA", options, Settings.defaults()).result().status());
    }
  }

  @Test
  void crossedBoundsAreInfeasibleWithARayInTheOutput() {
    Outcome outcome = solve("ROWS\n N o\nCOLUMNS\n x o 1\nBOUNDS\n LO x 3\n UP x 1\nENDATA");
    assertEquals(Status.INFEASIBLE, outcome.result().status());
    List<Object> row = ((Exhibit.Listing) outcome.output("csv")).rows().get(1);
    assertEquals("upper limit of x", row.get(1));
    assertEquals(-0.5, (Double) row.get(4), 1e-12);
  }

  @Test
  void integersAreRefusedUnlessRelaxed() {
    String integer = PLANT.replace("ENDATA", "BOUNDS\n BV x\nENDATA");
    assertTrue(
        String.valueOf(assertThrows(InputException.class, () -> solve(integer)).getMessage())
            .contains("--relax"));
    assertOptimum(33.75, solve(integer, Map.of("relax", true), Settings.defaults()), 1e-9);
  }

  @Test
  void aRowInTinyUnitsStillCounts() {
    String text =
        "ROWS\n N o\n G big\n G tiny\nCOLUMNS\n x o 1 big 1\n x tiny 1e-9\n y o 2 big 1\n y tiny 1e-9\nRHS\n big 1 tiny 2e-9\nENDATA";
    try (Engine engine = new Engine(new ClassPathCatalog(), 1);
        Run run = engine.open(Settings.defaults())) {
      Variable x = Variable.of("x", Shape.of(1));
      Term rows =
          Term.of(
              "rows",
              run.function(Call.of("box").with("lower", new double[] {1, 2e-9}), Shape.of(2)),
              Link.of(run.operator(Matrix.dense(2, 1, new double[] {1, 1e-9})), x));
      assertTrue(
          run.certify(
                      Problem.of(List.of(x), List.of(rows)),
                      new Point(Map.of("x", new double[] {1}), Map.of()))
                  .primalResidual()
              > 0.1);
    }
    assertOptimum(2, solve(text, Map.of("presolve", false), Settings.defaults()), 1e-5);
  }

  /**
   * Each variable is at least, or else at most, a thousand times the last; the optimum is ±1e12.
   */
  private static String chain(char type, int cost) {
    StringBuilder rows = new StringBuilder();
    StringBuilder columns = new StringBuilder();
    for (int i = 0; i < 5; i++) {
      rows.append(" " + type + " r" + i + "\n");
      columns.append(
          " x" + i + " r" + i + " 1 " + (i < 4 ? "r" + (i + 1) + " -1000" : "o " + cost) + "\n");
    }
    return "ROWS\n N o\n" + rows + "COLUMNS\n" + columns + "RHS\n r0 1\nENDATA";
  }

  @Test
  void aBadlyScaledProgramIsNeitherInfeasibleNorUnbounded() {
    for (int cost : new int[] {1, -1}) {
      String text = chain(cost > 0 ? 'G' : 'L', cost);
      assertOptimum(cost * 1e12, solve(text, Map.of("presolve", false), Settings.defaults()), 1e7);
      for (String method : List.of("halpern-pdhg", "halpern-admm")) {
        Result alone =
            solve(
                    text,
                    Map.of("presolve", false),
                    Settings.defaults().withMethod(method).withMaxIterations(20_000))
                .result();
        assertTrue(
            alone.status() == Status.ITERATION_LIMIT
                || (alone.status() == Status.OPTIMAL
                    && Math.abs(alone.objective() / 1e12 - cost) < 1e-5),
            alone.status() + " " + alone.objective());
      }
    }
  }

  @Test
  void aLimitReturnsAPointOfTheWholeProgram() {
    Outcome outcome = solve(PLANT, Map.of(), Settings.defaults().withMaxIterations(1));
    assertEquals(Status.ITERATION_LIMIT, outcome.result().status());
    assertEquals(3, Proofs.numbers(outcome.json().get("solution")).length);
    assertEquals(
        Status.TIME_LIMIT,
        solve(PLANT, Map.of(), Settings.defaults().withTimeLimit(0)).result().status());
  }

  private static String quadratic(String entries) {
    return "ROWS\n N o\nCOLUMNS\n x o -2\n y o 0\nBOUNDS\n UP x 5\n UP y 5\nQUADOBJ\n"
        + entries
        + "\nENDATA";
  }

  @Test
  void aQuadraticSectionMakesItAQp() {
    Outcome outcome = solve(quadratic(" x x 2\n x y -1\n y y 2"));
    assertOptimum(-4.0 / 3, outcome, 1e-11);
    assertEquals("qp", outcome.json().get("family"));
  }

  @Test
  void aNonConvexQIsRefusedWithItsCause() {
    for (String text :
        List.of(
            quadratic(" x x -1"),
            quadratic(" x y 1"),
            quadratic(" x x 1\n x y 1.01\n y y 1"),
            "OBJSENSE MAX\n" + quadratic(" x x 1"))) {
      assertTrue(
          String.valueOf(assertThrows(InputException.class, () -> solve(text)).getMessage())
              .matches("p.mps: Q is not \\w+ semidefinite.*\"[xy]\""));
    }
  }

  @Test
  void aQThatRoundingMadeIndefiniteIsSolvedAsGivenWithAWarning() {
    Outcome outcome =
        solve(
            quadratic(" x x 1\n x y 1.000002\n y y 1"),
            Map.of(),
            Settings.defaults().withTolerance(1e-9));
    assertOptimum(-2, outcome, 1e-11);
    assertTrue(outcome.result().certificate().bound().isEmpty());
    assertTrue(warnings.get(0).contains("indefinite"));
  }
}
