package dev.gapless.problems.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.family.Outcome;
import dev.gapless.kit.program.Program;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks what a solve prints against the program, with no code of the solver's. */
final class Proofs {
  private static final double SLACK = 1e-6;

  private final Program program;
  private final Map<String, Object> json;

  private Proofs(Program program, Outcome outcome) {
    this.program = program;
    this.json = outcome.json();
  }

  /** Fails unless the outcome's own numbers prove its status. */
  static void check(Program program, Outcome outcome) {
    Proofs proofs = new Proofs(program, outcome);
    switch (outcome.result().status()) {
      case OPTIMAL -> proofs.optimal(outcome.result().objective());
      case INFEASIBLE -> proofs.infeasible();
      case UNBOUNDED -> proofs.unbounded();
      default -> throw new AssertionError("the solve ended with " + outcome.result().status());
    }
  }

  static double[] numbers(@Nullable Object named) {
    return ((Map<?, ?>) Objects.requireNonNull(named))
        .values().stream().mapToDouble(value -> (Double) value).toArray();
  }

  private double[] ray(String part) {
    return numbers(((Map<?, ?>) Objects.requireNonNull(json.get("ray"))).get(part));
  }

  private static double[] times(Matrix matrix, double[] x) {
    return IntStream.range(0, matrix.rows())
        .mapToDouble(
            i -> IntStream.range(0, x.length).mapToDouble(j -> matrix.get(i, j) * x[j]).sum())
        .toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private double sense() {
    return program.maximize() ? -1 : 1;
  }

  private static void assertWithin(Program.Limits limits, double[] values, double share) {
    for (int i = 0; i < values.length; i++) {
      assertTrue(
          !(values[i] < share * limits.lower()[i] - SLACK
              || values[i] > share * limits.upper()[i] + SLACK),
          limits.names().get(i));
    }
  }

  /** The least of {@code Σ sense weight_i v_i} within the limits. */
  private static double least(Program.Limits limits, double[] weights, double sense) {
    return IntStream.range(0, weights.length)
        .mapToDouble(
            i -> {
              double end = sense * weights[i] > 0 ? limits.lower()[i] : limits.upper()[i];
              return Double.isInfinite(end) && Math.abs(weights[i]) < SLACK
                  ? 0
                  : sense * weights[i] * end;
            })
        .sum();
  }

  private double[] feasiblePoint() {
    double[] x = numbers(json.get("solution"));
    assertWithin(program.variables(), x, 1);
    assertWithin(program.rows(), times(program.matrix(), x), 1);
    assertArrayEquals(times(program.matrix(), x), numbers(json.get("activities")), SLACK);
    return x;
  }

  private void optimal(double objective) {
    double[] x = feasiblePoint();
    double[] slope = times(program.quadratic(), x);
    assertEquals(dot(program.cost(), x) + dot(slope, x) / 2 + program.constant(), objective, SLACK);
    double[] duals = numbers(json.get("duals"));
    double[] priced = times(program.matrix().transpose(), duals);
    Arrays.setAll(slope, j -> slope[j] + program.cost()[j]);
    double[] reduced =
        IntStream.range(0, x.length).mapToDouble(j -> slope[j] - priced[j]).toArray();
    assertArrayEquals(reduced, numbers(json.get("reduced_costs")), SLACK);
    assertEquals(
        sense() * dot(slope, x),
        least(program.variables(), reduced, sense()) + least(program.rows(), duals, sense()),
        10 * SLACK * (1 + Math.abs(objective)));
  }

  private void infeasible() {
    double[] rows = ray("rows");
    double[] variables = ray("variables");
    assertArrayEquals(
        Arrays.stream(times(program.matrix().transpose(), rows)).map(sum -> -sum).toArray(),
        variables,
        SLACK);
    assertEquals(
        1, least(program.rows(), rows, 1) + least(program.variables(), variables, 1), SLACK);
  }

  private void unbounded() {
    double[] x = feasiblePoint();
    double[] direction = ray("variables");
    assertWithin(program.variables(), direction, Double.MIN_NORMAL);
    assertWithin(program.rows(), times(program.matrix(), direction), Double.MIN_NORMAL);
    assertArrayEquals(new double[x.length], times(program.quadratic(), direction), SLACK);
    assertEquals(-1, sense() * dot(program.cost(), direction), SLACK);
  }
}
