package dev.gapless.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every method in the engine's loop, on its defaults, on 80 × 20 regressions. */
class DefaultsTest {
  private static final int ROWS = 80;
  private static final int COLUMNS = 20;
  private static final String LAD = "l1_norm";
  private static final String SQUARES = "sum_squares";

  /** A method with its settings, and the loss and penalty that it is made for. */
  private record Case(String method, String loss, String penalty) {
    Settings settings() {
      String[] words = method.split(" ", -1);
      Settings settings = Settings.defaults().withMethod(words[0]).withMaxIterations(100_000);
      for (int i = 1; i < words.length; i++) {
        String[] pair = words[i].split("=", 2);
        settings = settings.withArgument(pair[0], pair[1]);
      }
      return settings;
    }

    Result solve(Settings settings, double[] units) {
      try (Engine engine = new Engine(new ClassPathCatalog(), 1);
          Run run = engine.open(settings)) {
        return run.solve(problem(run, loss, penalty, units));
      }
    }
  }

  private static Stream<Case> cases(String loss, String penalty, String... methods) {
    return Arrays.stream(methods).map(method -> new Case(method, loss, penalty));
  }

  private static Stream<Case> general() {
    return cases(
        LAD,
        "l1_norm",
        "asgard",
        "adsgard",
        "apsgard",
        "falsgard",
        "asgard-plus",
        "sam",
        "s-admm",
        "padmm",
        "parpd",
        "adaptive-smoothing",
        "admm",
        "chambolle-pock",
        "halpern-pdhg",
        "halpern-admm",
        "nesterov-smoothing",
        "variable-smoothing");
  }

  private static Stream<Case> strong() {
    return cases(
        SQUARES,
        "elastic_net",
        "adsgard-strong",
        "scvx-padmm",
        "scvx-parpd",
        "ama",
        "asgard-plus",
        "fista",
        "coordinate-descent");
  }

  /** Among them are all those that have no theorem. */
  private static Stream<Case> variants() {
    return Stream.of(
            cases(
                LAD,
                "l1_norm",
                "asgard half=dual",
                "asgard half=both",
                "sam subproblem=linearised",
                "sam smoother=fullrank",
                "sam tight=on",
                "s-admm subproblem=linearised",
                "s-admm smoother=fullrank",
                "admm subproblem=linearised",
                "padmm v2=on",
                "padmm composite=on",
                "parpd v2=on",
                "parpd blocks=each",
                "adaptive-smoothing c=3",
                "adaptive-smoothing variant=c",
                "chambolle-pock linesearch=on"),
            cases(
                SQUARES,
                "l1_norm",
                "asgard gradient=on",
                "apsgard gradient=on",
                "padmm gradient=on",
                "parpd gradient=on",
                "adaptive-smoothing",
                "adaptive-smoothing variant=b",
                "asgard-plus regime=smooth"),
            cases(
                SQUARES,
                "elastic_net",
                "sam smoother=strong",
                "s-admm smoother=strong",
                "scvx-padmm update=prox",
                "scvx-parpd gradient=on",
                "asgard-plus regime=strong"))
        .flatMap(cases -> cases);
  }

  /** A problem whose x, rows and objective are multiplied by the three units. */
  private static Problem problem(Context context, String loss, String penalty, double[] units) {
    Random random = new Random(3);
    double[] a = new double[ROWS * COLUMNS];
    double[] b = new double[ROWS];
    for (int k = 0; k < a.length; k++) {
      double entry = random.nextGaussian();
      a[k] = entry * units[1] / units[0];
      b[k / COLUMNS] += units[1] * (k % 4 == 0 ? entry : 0.1 * random.nextGaussian());
    }
    ConvexFunction f =
        Calculus.scaled(context.function(penalty, Shape.of(COLUMNS)), 4 * units[2] / units[0]);
    ConvexFunction g = Calculus.scaled(context.function(loss, Shape.of(ROWS)), units[2] / units[1]);
    Variable x = Variable.of("x", Shape.of(COLUMNS)).withFunction(f);
    Link link = Link.of(context.operator(Matrix.dense(ROWS, COLUMNS, a)), x);
    return Problem.of(List.of(x), List.of(Term.of("loss", g, link).minus(b)));
  }

  @TestFactory
  Stream<DynamicTest> eachReachesAProvenGap() {
    double[] units = {1, 1, 1};
    return Stream.of(general(), strong(), variants())
        .flatMap(cases -> cases)
        .map(
            c ->
                DynamicTest.dynamicTest(
                    c.toString(),
                    () -> {
                      double tolerance =
                          c.method().matches("(nesterov|variable)-smoothing") ? 1e-3 : 1e-4;
                      Result result = c.solve(c.settings().withTolerance(tolerance), units);
                      double optimum =
                          c.solve(Settings.defaults().withTolerance(1e-9), units).objective();
                      assertEquals(Status.OPTIMAL, result.status());
                      assertEquals(optimum, result.objective(), tolerance * result.objective());
                      assertTrue(result.certificate().bound().orElseThrow() <= optimum);
                    }));
  }

  @TestFactory
  Stream<DynamicTest> aChangeOfUnitsChangesNoIterate() {
    return general()
        .map(
            c ->
                DynamicTest.dynamicTest(
                    c.toString(),
                    () -> {
                      Settings settings = c.settings().withMaxIterations(30).withTolerance(1e-12);
                      double[] plain = c.solve(settings, new double[] {1, 1, 1}).point().value("x");
                      double[] scaled =
                          c.solve(settings, new double[] {1e-3, 100, 37}).point().value("x");
                      assertArrayEquals(
                          plain, Arrays.stream(scaled).map(x -> 1e3 * x).toArray(), 1e-6);
                    }));
  }

  @TestFactory
  Stream<DynamicTest> aRefusalSaysWhatIsMissingAndNamesAMethodThatWorks() {
    return Stream.concat(
            cases(
                LAD,
                "l1_norm",
                "adsgard-strong",
                "scvx-padmm",
                "scvx-parpd",
                "ama",
                "asgard-plus regime=strong",
                "asgard-plus regime=smooth",
                "asgard gradient=on",
                "sam smoother=strong",
                "s-admm smoother=strong",
                "adaptive-smoothing variant=b",
                "padmm composite=on gamma=1"),
            cases(
                SQUARES,
                "l1_norm",
                "nesterov-smoothing",
                "variable-smoothing",
                "adaptive-smoothing variant=a",
                "asgard half=dual gradient=on"))
        .map(
            c ->
                DynamicTest.dynamicTest(
                    c.toString(),
                    () -> {
                      double[] units = {1, 1, 1};
                      String message =
                          String.valueOf(
                              assertThrows(InputException.class, () -> c.solve(c.settings(), units))
                                  .getMessage());
                      Matcher parts =
                          Pattern.compile("the method \\S+ needs .+; (\\S+) can solve this problem")
                              .matcher(message);
                      assertTrue(parts.matches(), message);
                      assertEquals(
                          Status.OPTIMAL,
                          c.solve(Settings.defaults().withMethod(parts.group(1)), units).status());
                    }));
  }
}
