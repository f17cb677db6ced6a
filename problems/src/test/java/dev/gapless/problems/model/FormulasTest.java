package dev.gapless.problems.model;

import static dev.gapless.problems.model.Models.array;
import static dev.gapless.problems.model.Models.brief;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Result;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulasTest {
  /** The optima are Clarabel's, through CVXPY 1.9, at a tolerance of 1e-10. */
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          9.5 | min l1_norm(A*x - b) + 0.5*l2_norm(x); sum(x) == 1; x >= 0; linf_norm(x - c) <= 3
          -4 | min c' * x; x[0] + x[1] <= 3; 0 <= x <= 2
          7 | max c @ x; A @ x <= b + 4; 2*x >= -3
          9.14285714 | min sum(abs(A*x - b)) + sum(abs(x))
          9.98763251 | min huber(A*x - b, delta=2) + l1_norm(x)
          4 | min huber(A*x - b, 0.5); x in simplex
          5.53928416 | min t + l1_norm(x); l2_norm(A*x - b) <= t
          8.46666667 | min t + c'*x; l1_norm(A*x - b) <= t
          2.3 | min t; linf_norm(A*x - b) <= t
          2.3 | min t; abs(A*x - b) <= t
          20.1739202 | min t + c'*x; sum_squares(A*x - b) <= t
          -0.56154725 | min c'*x; sum_squares(A*x - b) <= 30
          -3.43693177 | min c'*x; 2*l2_norm(x) + 1 <= 4
          -1.31481481 | min c'*x; huber(A*x - b) <= 9
          -2.163332 | min c'*x; l1_norm(x) + l2_norm(A*x - b) <= 8
          4.5825757 | min l2_norm(A*x - b); sum(abs(x)) <= 1
          4.5825757 | min l2_norm(A*x - b); [1, 2, 3]' * abs(x) <= 1
          28.7643103 | min l2_norm(A*x - b)^2 + l1_norm(x); abs(x) <= 0.3
          -0.6875 | min 0.5 * x' * Q * x + c' * x; x >= 0
          2.08333333 | min (x - c)' * Q * (x - c); sum(x) == 2
          20.1132075 | min (A*x - b)' * (A*x - b) + x' * x
          -1.22916667 | max c' * x - quad_form(x, Q); x in simplex(2)
          -1.84842275 | min c' * x; x' * Q * x <= 1
          4.75 | max t * (4 - t) - sum(x .* x) + sum(x)
          -6.5 | min c' * x; x^2 <= [1, 4, 9]
          104.620985 | min sum((A*x - b)^4) + sum(abs(x)^1.5)
          4.75 | min sum_squares(pos(A*x - b)) + l1_norm(neg(x - 1))
          1.25 | min max(A*x - b) + sum_squares(x)
          2.3 | min max(abs(A*x - b))
          0.707106781 | max min(A*x); l2_norm(x) <= 1
          4.79425396 | min max(l2_norm(A*x - b), 4*l1_norm(x - c), 1)
          20.3134817 | min sum(max(x, 2*x - 1, -x)) + sum_squares(A*x - b)
          5.31163594 | min l1_norm(x)^2 + l2_norm(A*x - b)
          -5.08759634 | max sum(log(x)); [1, 2, 3]' * x <= 1
          4.29744254 | min sum(x); sum(log(x)) >= 1; x[0] <= 1
          3.74165739 | max [1, 2, 3]' * sqrt(x); sum(x) <= 1
          8.29252874 | min sum(1 / x) + [1, 2, 3]' * x
          2.33238303 | min sum(exp(A*x - b)) + l2_norm(x)
          1.722162 | max sum(x); exp(x) <= [1, 2, 3] - 0.1 * x
          -11.2396604 | min c' * x; log_sum_exp(A*x - b) <= 3; l2_norm(x) <= 5
          -1.02824844 | min negative_entropy(x); sum(x) == 1; c' * x == 0.3
          1.86885563 | min logistic(A*x) + elastic_net(x, ratio=0.1)
          2.29128785 | min l2_norm(c - x) + 0.3 * l1_norm(A*x)
          3.99049369 | min l2_norm(2*x - c) + sum_squares(x[1:] - x[:-1]); x[::2] >= 1
          4.57347424 | min t; (t, A*x - b) in second_order_cone; x in [0, 1]
          5.25 | min sum_squares(cumsum(x) - c) + l1_norm(difference(A*x))
          2.75 | min sum_squares(x - c); -1 <= A*x <= 1
          2.25 | min sum_squares(x - c); x <= [inf, -3, 0]; t <= x <= t + 3
          6.12612996 | min l1_norm(x) + distance(A*x - b, l2_ball(radius=2)) * 2
          -6 | min trace(C * X); diag(X) == 1; X in psd_cone
          0.467911114 | max t; Q - t * eye(3) >> 0
          9 | min sum_squares(X - C); X - X' == 0; X[0, :] >= 1
          4.12310563 | min l1_norm(X - X') + nuclear_norm(C - X)
          3.47988393 | min sum_squares(A * X * Q - 1) + spectral_norm(X)
          6.35353319 | min t + sum_squares(X - C); nuclear_norm(X) <= t
          -14.2070664 | min sum(C .* X); spectral_norm(X) <= 2
          3.33333333 | min max_eigenvalue(Q + diag(x)); sum(x) == 0
          6.03846426 | min trace(Q * X); log_det(X) >= 1
          3.41666667 | min t; vstack(hstack(Q, c), concat(c, t)) >> 0
          13.1973913 | min sum_squares(X * c - x) + sum_squares(X - C) + sum_squares(c * X - 1); x == 0
          4.69548922 | min l2_norm(X - x * c' - C) + l1_norm(X)
          29.2091667 | min l1_norm(x - c) + sum_squares(A*x - b); x >= 0.1; 2*x <= 1; x[2] <= 0.3
          """)
  void reachesTheOptimumOfAnInteriorPointSolver(double optimum, String model) {
    Models.assertOptimum(optimum, brief(model));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min sum(x); x >= 1; x <= 0",
        "min sum(x); 1 <= x <= 0",
        "min l1_norm(x); sum(x) == 1; sum(x) == 2",
        "min l2_norm(x); x >= 0; sum(x) <= -1",
        "min sum_squares(x); A * x == b",
        "min c' * x; l2_norm(x) <= 1; x[0] >= 2",
        "min c' * x; l2_norm(x) <= -1",
        "min c' * x; l2_norm(A * x - b) <= 0.1",
        "min c' * x; huber(A * x - b) <= 0.1",
        "min c' * x; x in simplex; x[0] >= 2",
        "min t; l1_norm(x) <= t; t <= 1; sum(x) >= 2",
        "max sum(log(x)); x <= -1",
        "min sum_squares(x); x - x >= 1",
        "min sum_squares(x); c >= 0",
        "min trace(X); X in psd_cone; X[0, 0] == -1",
        "min -t; x >= 1; sum(x) <= 1"
      })
  void contradictoryConstraintsAreInfeasibleOnARay(String model) {
    Result result = brief(model).result();
    assertEquals(Status.INFEASIBLE, result.status());
    assertTrue(result.ray().isPresent());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min sum(x)",
        "max sum(x); x >= 0",
        "min c' * x; x >= 0; x[0] + x[2] == 1",
        "min l1_norm(x) + 2 * sum(x)",
        "min l2_norm(x) + c' * x",
        "min huber(x) + c' * x",
        "min sum_squares(x[:2]) + x[2]",
        "min l1_norm(A * x - b) + 10 * c' * x",
        "min t + c' * x; l2_norm(x) <= t",
        "min t + c' * x; huber(x) <= t",
        "max t; sum_squares(x - c) <= t",
        "min log_sum_exp(x)",
        "min trace(C * X); X in psd_cone"
      })
  void anObjectiveWithNoLimitIsUnboundedOnARay(String model) {
    Outcome outcome = brief(model);
    assertEquals(Status.UNBOUNDED, outcome.result().status());
    assertTrue(outcome.json().containsKey("direction"));
  }

  @Test
  void anExponentialDoesNotSpoilTheFirstSteps() {
    // With u = -x[i] for every i, u + 3 e^(-u) is least at u = log 3.
    Models.assertOptimum(1 + Math.log(3), brief("min max(-eye(3) * x) + sum(exp(x))"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min l2_norm(diff(x)); [1, 3, 7]' * x == 1",
        "min l1_norm(x) + sum_squares(x) + max(x)",
        "min huber(diff(A * x)[:2]); sum(x) == 1"
      })
  void anOptimumOfZeroEndsTheSolve(String model) {
    Models.assertOptimum(0, brief(model));
  }

  /** Each is found by hand from the optimality conditions, with c = (1, −2, 0.5). */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          min sum_squares(x - c); x >= 0 | 0 4 0
          max -sum_squares(x - c); 2 * x <= 1 | 0.5 0 0
          min sum_squares(x - c); sum(x) == 1 | -1
          min sum_squares(x - c); sum(x) >= 1 | 1
          min sum_squares(x - c); -1 <= x <= 0.75 | 0.5 -2 0
          min sum_squares(x - c); abs(x) <= 0.75 | 0.5 2.5 0
          min sum_squares(x - c); linf_norm(x) <= 0.75 | 3
          min sum_squares(x - c); l1_norm(x) <= 0.5 | 3
          min c' * x; 2 * l2_norm(x) <= 1 | 1.145644
          min c' * x; sum_squares(x) <= 5.25 | 0.5
          min c' * x + t; l2_norm(x) <= t - sum_squares(x) | 1
          min c' * x; huber(x, 10) <= 2.625 | 1
          min l1_norm(x) + 0.5 * c' * x; x >= [1, 1, -1] | 1.5 0 0
          min c' * x; x in simplex | -1 2 -0.5
          min sum_squares(x - c); x in monotone_cone | 3 -3 0
          """)
  void multipliersAreThoseOfTheLagrangian(String model, String expected) {
    assertArrayEquals(
        Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
        array(brief(model), "multipliers", model.split("; ")[1]),
        5e-3);
  }

  @Test
  void theProofOfInfeasibilityNamesOnlyTheConstraintsInConflict() {
    Outcome outcome =
        brief("min sum(x); x[0] >= 2; x[0] + x[1] <= 1; x[1] >= 0; x[2] + x[0] <= 50");
    double weight = array(outcome, "multipliers", "x[0] + x[1] <= 1")[0];
    assertTrue(weight > 0);
    assertEquals(weight, array(outcome, "multipliers", "x[0] >= 2")[0], 1e-6 * weight);
    assertEquals(weight, array(outcome, "multipliers", "x[1] >= 0")[0], 1e-6 * weight);
    assertEquals(0, array(outcome, "multipliers", "x[2] + x[0] <= 50")[0], 1e-6 * weight);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          min l1_norm(x) - l2_norm(x) | line 8, column 11 | not convex: l2_norm
          max l1_norm(x) | line 8, column 11 | not concave: l1_norm
          min sum(x); l2_norm(x) >= 1 | line 10, column 16 | not convex: l2_norm is on the wrong side
          min sum(x); x >= 0; l2_norm(x) == 1 | line 11, column 16 | an equation must be affine
          min t * sum(x) | line 8, column 13 | not convex
          min x' * C * x | line 8, column 18 | eigenvalues of both signs
          min l2_norm(abs(x) - 1) | line 8, column 11 | not known to be convex
          min sum(log(abs(x))) | line 8, column 15 | not known to be convex
          min sum(x^3) | line 8, column 16 | not convex where its base is negative
          min l1_norm(A * x - c) | line 8, column 25 | the shapes [5] and [3] disagree
          min l1_norm(A' * x) | line 8, column 22 | 5 columns meet 3 rows
          min c * x | line 8, column 13 | a' * b
          min A * x | line 8, column 11 | must be one number
          min l1norm(x) | line 8, column 11 | did you mean "l1_norm"
          min l1_norm(x - B) | line 8, column 23 | did you mean "b"
          min huber(x, delt=2) | line 8, column 11 | did you mean "delta"
          min huber(x, delta=-2) | line 8, column 11 | delta must be above 0
          min huber(x, t) | line 8, column 11 | delta must be constant
          min x[3] | line 8, column 13 | indices run from 0 to 2
          min sum(x[1:7]) | line 8, column 19 | out of range
          min l1_norm(x | line 8, column 20 | expected ")"
          min 2 x | line 8, column 13 | expected an operator
          min sum(x) / 0 | line 8, column 18 | divisor holds 0
          min sum(x) + log(-1) | line 8, column 20 | not a number
          min sum(x) + inf | line 8, column 11 | infinite
          min sum(x) + $ | line 8, column 20 | has no meaning
          min sum(x); x < 1 | line 10, column 7 | not with <
          min sum(x); sum(x) | line 10, column 5 | needs one of
          min sum(x); x in l1_norm | line 10, column 10 | not a set
          min sum(x); x in simplx | line 10, column 10 | did you mean "simplex"
          min sum(x); 0 <= x >= 1 | line 10, column 12 | can be chained
          min nuclear_norm(X) + trace(x) | line 8, column 29 | square matrix
          """)
  void aFaultIsRefusedWithItsLineAndColumn(String model, String place, String cause) {
    String message = Models.refusal(() -> brief(model));
    assertTrue(message.startsWith("m.yaml " + place + ": ") && message.contains(cause), message);
  }
}
