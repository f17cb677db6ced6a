package dev.gapless.functions;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.check.Contracts;
import dev.gapless.kit.spectral.Spectral;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Each rule of the calculus gives its formula, and keeps the contract on functions of every kind.
 */
class CalculusTest {
  private static final List<String> ELEMENTWISE =
      List.of(
          "zero",
          "l1_norm",
          "sum_squares",
          "elastic_net",
          "hinge",
          "logistic",
          "huber",
          "nonnegative",
          "box(lower=-1, upper=2)",
          "log_barrier",
          "kullback_leibler(counts=[0, 1, 2, 0.5, 0, 3])");
  private static final List<String> OTHERS =
      List.of(
          "l2_norm",
          "l2_ball",
          "second_order_cone",
          "l21_norm",
          "max",
          "huber_norm",
          "log_sum_exp");
  private static final double[] MIXED = {0.3, -2, 0.7, 1.5, -0.1, 1};

  private final Fixture fixture = new Fixture();

  @AfterEach
  void close() {
    fixture.close();
  }

  private Stream<DynamicTest> contracts(
      List<String> calls, Shape shape, Map<String, UnaryOperator<ConvexFunction>> rules) {
    return new TreeMap<>(rules)
        .entrySet().stream()
            .flatMap(
                rule ->
                    calls.stream()
                        .map(
                            call ->
                                DynamicTest.dynamicTest(
                                    rule.getKey() + " " + call,
                                    () ->
                                        Contracts.check(
                                                rule.getValue().apply(fixture.function(call, 6)),
                                                shape)
                                            .require())));
  }

  @TestFactory
  Stream<DynamicTest> rulesForAnyFunctionKeepTheContract() {
    return contracts(
        Stream.concat(ELEMENTWISE.stream(), OTHERS.stream()).toList(),
        Shape.of(6),
        Map.of(
            "scaled",
            f -> Calculus.scaled(f, 2.5),
            "domain",
            Calculus::domain,
            "shifted",
            f -> Calculus.shifted(f, MIXED),
            "tilted",
            f -> Calculus.tilted(f, MIXED, 0.5),
            "regularized",
            f -> Calculus.regularized(f, 0.7),
            "envelope",
            f -> Calculus.envelope(f, 0.7),
            "conjugate",
            f -> Calculus.conjugate(f, 6),
            "composed",
            f -> Calculus.composed(f, new Butterfly())));
  }

  @TestFactory
  Stream<DynamicTest> rulesForElementwiseFunctionsKeepTheContract() {
    return contracts(
        ELEMENTWISE,
        Shape.of(6),
        Map.of(
            "weighted",
            f -> Calculus.weighted(f, new double[] {0, 2, 0.1, 1, 0, 3}),
            "stretched",
            f -> Calculus.stretched(f, MIXED),
            "signed",
            f -> Calculus.stretched(f, new double[] {1, -1, -1, 1, -1, 1}),
            "boxed",
            f ->
                Calculus.boxed(
                    f,
                    new double[] {
                      Double.NEGATIVE_INFINITY, 0.5, -1, 0, 1, Double.NEGATIVE_INFINITY
                    },
                    new double[] {
                      0.5,
                      Double.POSITIVE_INFINITY,
                      1.5,
                      Double.POSITIVE_INFINITY,
                      1,
                      Double.POSITIVE_INFINITY
                    })));
  }

  @TestFactory
  Stream<DynamicTest> sumsOverPartsKeepTheContract() {
    return contracts(
        List.of("l2_norm", "simplex", "logistic", "elastic_net"),
        Shape.of(12),
        Map.of(
            "rows",
            f -> Calculus.overRows(f, Shape.of(2, 6)),
            "columns",
            f -> Calculus.overColumns(f, Shape.of(6, 2)),
            "blocks",
            f ->
                Calculus.blocks(
                    List.of(fixture.function("nonnegative", 1), f, fixture.function("max", 5)),
                    1,
                    6,
                    5)));
  }

  @TestFactory
  Stream<DynamicTest> spectralFunctionsKeepTheContract() {
    Shape shape = Shape.of(3, 3);
    return Stream.of("sum_squares", "huber", "l2_ball")
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> {
                      Contracts.check(
                              Spectral.ofEigenvalues(
                                  values -> fixture.run().function(name, values),
                                  shape,
                                  fixture.run()),
                              shape)
                          .require();
                      Contracts.check(
                              Spectral.ofSingularValues(
                                  values -> fixture.run().function(name, values),
                                  shape,
                                  fixture.run()),
                              shape)
                          .require();
                    }));
  }

  @Test
  void eachRuleGivesItsFormula() {
    ConvexFunction l1 = fixture.function("l1_norm", 2);
    ConvexFunction max = fixture.function("max", 2);
    double[] x = {3, -4};
    double[] by = {2, -1};
    assertEquals(4, Calculus.shifted(l1, by).value(x));
    assertEquals(18, Calculus.tilted(l1, by, 1).value(x));
    assertEquals(6, Calculus.weighted(l1, new double[] {2, 0}).value(x));
    assertEquals(10, Calculus.stretched(fixture.function("sum_positive", 2), by).value(x));
    assertEquals(
        Double.POSITIVE_INFINITY,
        Calculus.boxed(l1, new double[] {0, 0}, new double[] {5, 5}).value(x));
    assertEquals(32, Calculus.regularized(l1, 2).value(x));
    assertEquals(5, Calculus.envelope(l1, 2).value(x));
    assertEquals(6.25, Calculus.conjugate(fixture.function("sum_squares", 2), 2).value(x));
    assertEquals(2 + 4, Calculus.overRows(max, Shape.of(2, 2)).value(new double[] {1, 2, 3, 4}));
    assertEquals(3 + 4, Calculus.overColumns(max, Shape.of(2, 2)).value(new double[] {1, 2, 3, 4}));
    assertEquals(
        8,
        Calculus.composed(fixture.function("l1_norm", 6), new Butterfly())
            .value(new double[] {3, -4, 0, 0, 0, 0}));
  }

  @Test
  void anElementwiseRuleRefusesOtherFunctions() {
    ConvexFunction norm = fixture.function("l2_norm", 6);
    assertThrows(InputException.class, () -> Calculus.stretched(norm, MIXED));
    assertThrows(
        InputException.class, () -> Calculus.weighted(fixture.function("l1_norm", 6), MIXED));
    assertThrows(
        InputException.class,
        () -> Calculus.grouped(List.of(norm, norm), new int[][] {{0, 1}, {1, 2}}));
  }

  /** The sums and differences of pairs, with {@code KKᵀ = 2I}. */
  private static final class Butterfly implements Operator {
    @Override
    public Shape input() {
      return Shape.of(6);
    }

    @Override
    public Shape output() {
      return input();
    }

    @Override
    public void apply(double[] x, double[] out) {
      Arrays.setAll(out, i -> i % 2 == 0 ? x[i] + x[i + 1] : x[i - 1] - x[i]);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      apply(y, out);
    }
  }
}
