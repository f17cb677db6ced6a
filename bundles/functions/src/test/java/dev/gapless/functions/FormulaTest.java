package dev.gapless.functions;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Call;
import dev.gapless.api.InputException;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.function.ConvexFunction;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The contract suite shows that a prox belongs to its value. This shows that the value is the
 * formula which the name promises.
 */
class FormulaTest {
  /** A call, an argument, and the value there. */
  private static final String VALUES =
      """
    abs_power(power=3) | 2 -1 | 9
    box_support(lower=-1, upper=3) | 2 -4 | 10
    cross_entropy(labels=[1, 0, 0]) | 0.5 0.75 0 | 2.0794415416798357
    cubed_l2 | 3 -4 | 125
    dead_zone(width=1) | 0.5 -3 | 2
    distance(set=l2_ball) | 3 4 | 4
    elastic_net(ratio=0.25) | 2 -4 | 9
    expectile(level=0.75) | 2 -4 | 7
    exponential | 0 1 | 3.718281828459045
    fused_lasso(ratio=0.25) | 1 -1 2 | 4.75
    hinge | 2 0.5 -1 | 2.5
    huber(delta=2) | 1 -5 | 8.5
    huber_norm(delta=2) | 3 4 | 8
    kullback_leibler(counts=[0, 0, 2]) | 0 3 1 | 3.386294361119891
    ky_fan_norm(k=2) | 0 3 0 / -5 0 0 / 0 0 1 | 8
    l1_fixed_sum(total=1) | 3 -2 | 5
    l1_norm(weights=[1, 2]) | 3 -4 | 11
    l1_plus_l2(ratio=0.25) | 3 -4 | 5.5
    l1inf_norm(weights=[1, 2]) | 3 -4 / 1 2 | 8
    l21_norm | 3 4 / 5 12 | 18
    l21_norm(axis=0) | 3 5 / 4 12 | 18
    l21_norm(groups=[7, 2, 7], weights=[10, 1]) | 3 -1 4 | 15
    l2_norm | 3 -4 | 5
    least_squares(matrix=[[1, 2], [0, 1], [1, 0]], target=[1, 0, 3]) | 1 1 | 4.5
    linear(cost=[2, -1]) | 3 4 | 2
    linf_norm | 3 -4 | 4
    log_barrier | 2 4 | -2.0794415416798357
    log_sum_exp | 1000 1000 | 1000.6931471805599
    logistic | 0 -1000 1000 | 1000.6931471805599
    max | 3 -4 | 3
    max_eigenvalue | -2 4 / 0 -5 | -1
    negative_entropy | 0 2 | 1.3862943611198906
    negative_log_det | 3 1 / 1 3 | -2.0794415416798357
    negative_log_det | 3 1 / 0 3 | Infinity
    nonnegative_l1(weights=[1, 2]) | 3 4 | 11
    nuclear_norm | 3 0 / 4 5 | 8.94427190999916
    pinball(quantile=0.75) | 2 -4 | 2.5
    pixel_schatten_norm | 3 0 4 5 | 8.94427190999916
    pixel_schatten_norm(norm=spectral) | 3 0 4 5 | 6.708203932499369
    pixel_schatten_norm | 1 2.8284271247461903 1 | 4
    quadratic_form(matrix=[[2, 1], [1, 3]]) | 1 2 | 18
    reverse_huber(delta=2) | 1 -4 | 6
    slope(weights=[3, 2, 1]) | 1 -4 2 | 17
    sparse_group(ratio=0.5) | 3 4 / 5 12 | 21
    spectral_norm | 3 0 / 4 5 | 6.708203932499369
    squared_distance(set=l2_ball) | 3 4 | 16
    squared_hinge | 2 -2 | 9
    squared_l1 | 3 -4 | 49
    sum_inverse | 2 0.25 | 4.5
    sum_largest(k=1.5) | 2 -7 5 | 6
    sum_positive | 3 -4 | 3
    sum_squares | 3 -4 | 25
    total_variation | 1 -1 2 | 5
    zero | 3 -4 | 0
    """;

  /** A call, a point, and its projection. */
  private static final String PROJECTIONS =
      """
    affine_set(matrix=[[1, 1, 0], [0, 0, 2]], value=[2, 6]) | 1 -1 0 | 2 0 3
    box(lower=-1, upper=2) | -3 1 4 | -1 1 2
    box_hyperplane(lower=-1, upper=1, normal=[1, -1, 1], value=0) | 5 0 0 | 1 0.5 -0.5
    capped_simplex(cap=0.5) | 5 0.2 0 | 0.5 0.35 0.15
    dual_exponential_cone | -1 -2 0 | -1 -1 1
    ellipsoid(matrix=[[0.25, 0], [0, 1]], centre=[1, 0]) | 9 0 | 3 0
    exponential_cone | 1 2 0 | 0 1 1
    fantope(k=2) | 5 0 0 / 0 0.2 0 / 0 0 0 | 1 0 0 / 0 0.6 0 / 0 0 0.4
    graph(matrix=[[2]]) | 5 0 | 1 2
    group_ball(radius=5) | 6 8 / 1 1 | 3 4 / 1 1
    half_space(normal=[1, 1], upper=2) | 3 1 | 2 0
    hankel | 1 2 3 / 4 5 6 | 1 3 4 / 3 4 6
    hyperplane(normal=[1, 1], value=2) | -1 -1 | 1 1
    intersection(sets=[nonnegative, l2_ball(radius=5)]) | 10 -3 0 | 5 0 0
    l1_ball(radius=2) | 3 -2 0.5 | 1.5 -0.5 0
    l1_cone | 0 2 -1 | 1 1 0
    l21_ball(radius=5) | 6 8 / 0 3 | 3 4 / 0 0
    l2_ball(radius=5) | 6 -8 | 3 -4
    linf_ball(radius=2) | 3 -1 | 2 -1
    linf_cone | 0 4 -1 | 2 2 -1
    monotone_cone | 1 4 2 5 | 1 3 3 5
    nonnegative | 1 -2 | 1 0
    nonpositive | 1 -2 | 0 -2
    nuclear_ball(radius=2) | 0 3 / -2 0 | 0 1.5 / -0.5 0
    nuclear_cone(rows=2) | 0 0 2 -1 0 | 1 0 1 0 0
    point(value=[1, 2]) | 5 5 | 1 2
    polyhedron(matrix=[[1, 1], [1, -1]], upper=[2, 0]) | 5 1 | 1 1
    power_cone(alpha=0.25) | 0.75 0.25 2 | 1 1 1
    psd_cone | 1 3 / 1 1 | 1.5 1.5 / 1.5 1.5
    rotated_second_order_cone | -1 1 4 | 1 2 2
    second_order_cone | 1 3 4 | 3 1.8 2.4
    simplex(total=2) | 3 2 -1 | 1.5 0.5 0
    slab(normal=[0, 2], lower=2, upper=4) | 7 -1 | 7 1
    spectral_ball(radius=2) | 0 3 / -1 0 | 0 2 / -1 0
    spectraplex | 1 3 / 1 1 | 0.5 0.5 / 0.5 0.5
    """;

  /** A call, a shape, and a part of the message. */
  private static final String REFUSALS =
      """
    psd_cone | 2 3 | must be a square matrix
    nuclear_norm | 2 2 2 | must be a matrix
    total_variation | 2 3 | must be a vector
    slope(weights=[1, 2]) | 2 | not convex
    quadratic_form(matrix=[[1, 2], [2, 1]]) | 2 | not convex
    least_squares(matrix=[[1, 2]]) | 3 | 2 columns
    abs_power(power=0.5) | 2 | at least 1
    kullback_leibler(counts=[1, -1]) | 2 | at least 0
    l21_norm(groups=[1, 2]) | 3 | groups has 2 entries
    l21_norm(axis=2) | 3 3 | axis must be from 0 to 1
    l21_norm(axis=0, groups=[1, 2]) | 2 | not both
    sum_largest(k=4) | 3 | at most
    capped_simplex(cap=0.2) | 3 | empty
    box_hyperplane(lower=1, value=2) | 3 | empty
    polyhedron(matrix=[[1, 1], [-1, -1]], upper=[0, -1]) | 2 | empty
    affine_set(matrix=[[1, 1], [2, 2]], value=[1, 3]) | 2 | contradict
    intersection(sets=[l2_ball, box(lower=2)]) | 3 | do not meet
    distance(set=l1_norm) | 3 | not a set
    exponential_cone | 4 | triples
    hyperplane(normal=0) | 2 | not 0
    """;

  private final Fixture fixture = new Fixture();

  @AfterEach
  void close() {
    fixture.close();
  }

  private static Stream<DynamicTest> forRows(String table, Consumer<String[]> test) {
    return table
        .lines()
        .map(line -> DynamicTest.dynamicTest(line, () -> test.accept(line.split(" \\| "))));
  }

  @TestFactory
  Stream<DynamicTest> valuesMatchTheirFormulas() {
    return forRows(
        VALUES,
        row -> {
          Tensor x = Fixture.array(row[1]);
          assertEquals(
              Double.parseDouble(row[2]),
              fixture.function(row[0], x.shape().sizes()).value(x.values()),
              1e-12);
        });
  }

  @TestFactory
  Stream<DynamicTest> projectionsMatchThoseFromTheNormalCones() {
    return forRows(
        PROJECTIONS,
        row -> {
          Tensor x = Fixture.array(row[1]);
          ConvexFunction set = fixture.function(row[0], x.shape().sizes());
          assertEquals(Double.POSITIVE_INFINITY, set.value(x.values()));
          set.prox(1, x.values());
          assertArrayEquals(Fixture.array(row[2]).values(), x.values(), 1e-11);
          assertEquals(0, set.value(x.values()));
        });
  }

  @TestFactory
  Stream<DynamicTest> badInputIsRefusedWithItsCause() {
    return forRows(
        REFUSALS,
        row -> {
          int[] shape = Arrays.stream(row[1].split(" ")).mapToInt(Integer::parseInt).toArray();
          String message =
              String.valueOf(
                  assertThrows(InputException.class, () -> fixture.function(row[0], shape))
                      .getMessage());
          assertTrue(
              message.startsWith(Call.parse(row[0]).name() + ": ") && message.contains(row[2]),
              message);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l1_ball",
        "l2_ball",
        "linf_ball",
        "group_ball",
        "l21_ball",
        "nuclear_ball",
        "spectral_ball"
      })
  void aPointInsideABallKeepsItsBits(String ball) {
    double[] inside = {0.1, -0.07, 0.013, 0, 0.2, -0.11};
    double[] x = inside.clone();
    fixture.function(ball, 2, 3).prox(3, x);
    assertArrayEquals(inside, x);
  }
}
