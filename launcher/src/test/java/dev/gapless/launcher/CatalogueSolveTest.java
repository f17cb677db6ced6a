package dev.gapless.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Call;
import dev.gapless.api.Kind;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Sample;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.host.LocalSolver;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every function serves in a solve, both as a variable's own function and as a term. */
class CatalogueSolveTest {
  @TestFactory
  Stream<DynamicTest> bothPlacesGiveOneOptimumAndNoBoundExceedsIt() {
    LocalSolver solver = LocalSolver.start();
    return solver.catalog().list(Kind.FUNCTION).stream()
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.name(),
                    () -> {
                      try (Run run = solver.open(Settings.defaults().withMaxIterations(20_000))) {
                        List<Sample> samples =
                            run.catalog().get(FunctionFactory.class, entry.name()).samples();
                        for (Sample sample :
                            samples.isEmpty()
                                ? List.of(new Sample(Shape.of(3, 3), Map.of()))
                                : samples) {
                          compare(run, new Call(entry.name(), sample.arguments()), sample.shape());
                        }
                      }
                    }))
        .onClose(solver::close);
  }

  private static void compare(Run run, Call call, Shape shape) {
    SplittableRandom random = new SplittableRandom(1);
    int rows = 2 * shape.size() + 1;
    Operator design =
        run.operator(
            Matrix.dense(
                rows, shape.size(), random.doubles((long) rows * shape.size(), -1, 1).toArray()));
    Variable x = Variable.of("x", shape);
    Term fit =
        Term.of("fit", run.function("sum_squares", Shape.of(rows)), Link.of(design, x))
            .minus(random.doubles(rows, -3, 3).toArray());
    Result own =
        run.solve(Problem.of(List.of(x.withFunction(run.function(call, shape))), List.of(fit)));
    Result term =
        run.solve(
            Problem.of(
                List.of(x),
                List.of(
                    fit,
                    Term.of(
                        "f", run.function(call, shape), Link.of(Operator.identity(shape), x)))));
    for (Result result : List.of(own, term)) {
      assertEquals(Status.OPTIMAL, result.status(), call.toString());
      assertTrue(
          result.certificate().bound().orElse(Double.NEGATIVE_INFINITY) <= own.objective(),
          call.toString());
    }
    assertEquals(
        own.objective(), term.objective(), 1e-5 * Math.abs(own.objective()), call.toString());
  }
}
