package dev.gapless.problems.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.host.LocalSolver;
import dev.gapless.api.model.Ejml;
import dev.gapless.api.model.Expression;
import dev.gapless.api.model.Model;
import dev.gapless.api.model.Solution;
import dev.gapless.api.problem.Problem;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

class FluentModelTest {
  private static final double[][] A = {{1, 0}, {1, 1}, {1, 2}, {1, 3}, {1, 4}};

  /** On the line 1 + 2t, but for one gross error. */
  private static final double[] B = {1, 3, 50, 7, 9};

  private static void with(Settings settings, Consumer<Model> test) {
    try (LocalSolver solver = LocalSolver.start();
        Run run = solver.open(settings)) {
      test.accept(new Model(run));
    }
  }

  private static void with(Consumer<Model> test) {
    with(Settings.defaults(), test);
  }

  private static Expression randomResidual(Model model, Expression x) {
    Random random = new Random(1);
    return model
        .constant(Matrix.dense(80, 30, random.doubles(2400).toArray()))
        .times(x)
        .minus(random.doubles(80).toArray());
  }

  @Test
  void fitsALineFromArraysAndFromEjml() {
    DMatrixRMaj dense = new DMatrixRMaj(A);
    for (Matrix matrix :
        List.of(
            Matrix.of(A),
            Ejml.matrix(dense),
            Ejml.matrix(DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0)))) {
      with(
          model -> {
            Expression x = model.variable("x", 2);
            model.minimize(model.constant(matrix).times(x).minus(B).apply("l1_norm"));
            assertArrayEquals(new double[] {1, 2}, model.solve().value(x), 1e-4);
          });
    }
  }

  @Test
  void aFunctionOfAVariableAndItsLimitsCostNoBlock() {
    with(
        model -> {
          Expression x = model.variable("x", 2);
          Expression z = model.variable("z", 2);
          model.minimize(
              model
                  .constant(A)
                  .times(x)
                  .minus(B)
                  .apply("huber(delta=2)")
                  .plus(x.apply("abs").sum().times(3))
                  .plus(model.constant(1).minus(z).apply("l2_norm")));
          model.subjectTo(x.atLeast(0));
          model.subjectTo(x.get(1).atMost(1));
          Problem problem = model.problem();
          assertEquals(2, problem.variables().size());
          assertEquals(1, problem.terms().size());
          assertEquals(1, model.solve().value(x)[1]);
        });
  }

  @Test
  void aWarmStartShortensTheNextSolve() {
    with(
        Settings.defaults().withMethod("halpern-pdhg"),
        model -> {
          Expression x = model.variable("x", 30);
          Expression loss = randomResidual(model, x).apply("l2_norm");
          model.minimize(loss.plus(x.apply("l1_norm").times(0.1)));
          Solution first = model.solve();
          model.minimize(loss.plus(x.apply("l1_norm").times(0.1001)));
          Solution cold = model.solve();
          Solution warm = model.solve(first.result().point());
          assertEquals(cold.objective(), warm.objective(), 2e-6 * cold.objective());
          assertTrue(warm.result().iterations() < cold.result().iterations());
        });
  }

  @Test
  void aListenerSeesProgressAndCanCancel() {
    AtomicInteger checks = new AtomicInteger();
    with(
        Settings.defaults()
            .withTolerance(1e-15)
            .withListener(progress -> checks.incrementAndGet())
            .withCancellation(() -> checks.get() > 0),
        model -> {
          Expression x = model.variable("x", 30);
          Expression cost = randomResidual(model, x).apply("l1_norm");
          model.minimize(cost);
          Solution stopped = model.solve();
          assertEquals(Status.CANCELLED, stopped.status());
          assertEquals(stopped.objective(), stopped.value(cost)[0], 1e-9);
        });
  }

  @Test
  void theObjectiveOfANestedFormulaIsThatOfTheReturnedPoint() {
    with(
        Settings.defaults().withMaxIterations(15),
        model -> {
          Expression x = model.variable("x", 30);
          Expression cost = randomResidual(model, x).apply("l1_norm").apply("square");
          model.minimize(cost);
          Solution stopped = model.solve();
          assertEquals(stopped.value(cost)[0], stopped.objective(), 1e-9 * stopped.objective());
        });
  }

  @Test
  void largeProductsWithAMatrixVariableStayOperators() {
    with(
        model -> {
          int n = 90;
          double[][] mixing = new double[n][n];
          Arrays.setAll(
              mixing,
              i -> IntStream.range(0, n).mapToDouble(j -> (i == j ? 1 : 0) + 1.0 / n).toArray());
          Expression x = model.variable("X", n, n);
          Expression m = model.constant(mixing);
          /* A matrix of ones is doubled on either side. */
          model.minimize(m.times(x).times(m).plus(x).minus(5).apply("sum_squares").plus(1));
          assertEquals(1, model.solve().value(x.get(3, -1))[0], 1e-4);
        });
  }

  @Test
  void aFaultIsThrownByTheCallThatMakesIt() {
    with(
        model -> {
          Expression x = model.variable("x", 2);
          assertThrows(InputException.class, () -> x.plus(B));
          assertThrows(InputException.class, () -> x.plus(Double.NaN));
          assertThrows(InputException.class, () -> x.apply("l1_norm").atLeast(1));
          assertThrows(InputException.class, () -> model.maximize(x.apply("l1_norm")));
          assertThrows(InputException.class, () -> model.variable("x"));
          with(other -> assertThrows(InputException.class, () -> other.minimize(x.sum())));
        });
  }

  /** A set whose author gave the projection, and not the ends. */
  @Plugin(kind = Kind.FUNCTION, name = "unit", summary = "0 <= x <= 1")
  public static final class Unit implements FunctionFactory {
    @Override
    public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
      return new Elementwise(Traits.SET) {
        @Override
        protected double valueAt(int i, double x) {
          return x >= 0 && x <= 1 ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        protected double proxAt(int i, double step, double x) {
          return clip(x, 0, 1);
        }
      };
    }
  }

  @Test
  void aThirdPartysSetIsEnforced() {
    try (Engine engine = new Engine(new ClassPathCatalog(new Unit()));
        Run run = engine.open(Settings.defaults())) {
      Model model = new Model(run);
      Expression x = model.variable("x", 2);
      model.minimize(x.minus(3, -3).apply("sum_squares"));
      model.subjectTo(x.in("unit"));
      assertArrayEquals(new double[] {1, 0}, model.solve().value(x), 1e-5);
    }
  }
}
