package dev.gapless.kit.program;

import dev.gapless.api.Certificate;
import dev.gapless.api.Run;
import dev.gapless.api.Status;
import dev.gapless.api.problem.Finisher;
import dev.gapless.api.problem.Point;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A program's finishing step. It polishes the method's point once that is close. Beside the method,
 * and on the work that the engine allots, it takes interior-point steps: on the program, and if
 * they find no optimum, on the programs whose solutions are its rays. For one solve.
 */
final class Finish implements Finisher {
  private enum Goal {
    OPTIMUM,
    INFEASIBILITY,
    UNBOUNDEDNESS,
    FEASIBILITY,
    NONE
  }

  /** A factorisation of this many multiplications is always worth finding an order for. */
  private static final double AFFORDABLE = 1e10;

  private static final double FEWEST_STEPS = 15;

  /** The error of a method's point from which it is polished. */
  private static final double CLOSE = 1e-4;

  /** The engine counts an indexed multiplication, with its share of the vectors, as this many. */
  private static final double INDEXED = 4;

  /**
   * What is added to the pivots: an amount that suits most programs, and if no goal is reached,
   * less and then more.
   */
  private static final double[] FLOORS = {1e-12, 1e-15, 1e-9};

  private final Statement statement;
  private final Run run;
  private final double tolerance;
  private @Nullable Balanced balanced;
  private @Nullable Newton newton;
  private @Nullable Attempt attempt;
  private @Nullable Form attempted;

  private Goal goal = Goal.OPTIMUM;
  private double credit;
  private double allotted;
  private double sought;
  private int steps;
  private int round;
  private boolean decided;

  Finish(Statement statement, Run run) {
    this.statement = statement;
    this.run = run;
    tolerance = run.settings().tolerance();
  }

  /** The interior-point steps that were taken, if they found the answer; otherwise 0. */
  int decidingSteps() {
    return decided ? steps : 0;
  }

  @Override
  public Optional<Point> propose(Point point, Certificate certificate, double budget) {
    credit += INDEXED * budget;
    allotted += INDEXED * budget;
    Newton system = newton();
    if (system == null || credit <= 0) {
      return Optional.empty();
    }

    if (certificate.error() <= CLOSE) {
      Optional<double[]> polished = polish(Statement.pair(point), credit / 4);
      if (polished.isPresent()
          && (goal == Goal.NONE || statement.certify(polished.get()).error() <= tolerance)) {
        return polished.map(statement::point);
      }
    }
    // Half an interior-point solve is worth nothing, so none begins before most of it is paid for.
    while (credit > 0 && goal != Goal.NONE && allotted >= FEWEST_STEPS * system.factorWork()) {
      Point found = advance();
      if (found != null) {
        return Optional.of(found);
      }
    }
    return Optional.empty();
  }

  /** The pair on its active limits, if a factorisation takes no more multiplications than this. */
  Optional<double[]> polish(double[] pair, double most) {
    Newton system = newton();
    if (system == null || system.factorWork() > most) {
      return Optional.empty();
    }
    double[] polished = balanced().toOriginal(Polish.of(system, balanced().fromOriginal(pair)));
    credit -= system.takeWork();
    return Optional.of(polished).filter(found -> Arrays.stream(found).allMatch(Double::isFinite));
  }

  private Balanced balanced() {
    if (balanced == null) {
      balanced = new Balanced(statement.form());
    }
    return balanced;
  }

  private @Nullable Newton newton() {
    double most = Math.max(AFFORDABLE, allotted / 10);
    if (newton == null && most > 8 * sought) {
      sought = most;
      Form form = statement.form();
      double bytes =
          200.0 * (form.a().values().length + form.q().values().length + 2.0 * form.size());
      newton =
          bytes < 0.5 * Runtime.getRuntime().maxMemory()
              ? Newton.of(balanced().form(), most, run).orElse(null)
              : null;
    }
    return newton;
  }

  /** Takes one step towards the goal, and returns what an attempt found when it ends. */
  private @Nullable Point advance() {
    if (attempt == null) {
      Form form = balanced().form();
      attempted =
          switch (goal) {
            case INFEASIBILITY -> Auxiliary.leastViolation(form);
            case UNBOUNDEDNESS -> Auxiliary.steepestRay(form);
            case FEASIBILITY -> Auxiliary.nearestPoint(form);
            default -> form;
          };
      Newton system =
          goal == Goal.OPTIMUM ? newton : Newton.of(attempted, sought, run).orElse(null);
      if (system == null) {
        goal = Goal.NONE;
        return null;
      }
      attempt = new Attempt(system, FLOORS[round], pair -> judge(original(pair)), tolerance);
    }
    boolean goesOn = attempt.advance();
    credit -= attempt.takeWork();
    if (goesOn) {
      return null;
    }
    Point found = statement.point(original(attempt.best()));
    steps += attempt.steps();
    boolean passed = attempt.passed();
    boolean wanted = attempt.verdict() <= Math.max(CLOSE, tolerance);
    decided |= passed;
    attempt = null;
    if (passed) {
      // After a ray, the engine asks for a feasible point.
      goal = goal == Goal.UNBOUNDEDNESS ? Goal.FEASIBILITY : Goal.NONE;
      round = 0;
    } else if (goal == Goal.OPTIMUM || goal == Goal.INFEASIBILITY) {
      goal = goal == Goal.OPTIMUM ? Goal.INFEASIBILITY : Goal.UNBOUNDEDNESS;
    } else {
      round++;
      goal = round == FLOORS.length ? Goal.NONE : goal == Goal.FEASIBILITY ? goal : Goal.OPTIMUM;
    }
    return wanted ? found : null;
  }

  private double[] original(double[] pair) {
    return balanced()
        .toOriginal(Auxiliary.own(balanced().form(), Objects.requireNonNull(attempted), pair));
  }

  private double judge(double[] pair) {
    if (goal == Goal.OPTIMUM || goal == Goal.FEASIBILITY) {
      Certificate certificate = statement.certify(pair);
      return goal == Goal.OPTIMUM ? certificate.error() : certificate.primalResidual();
    }
    Status claim = goal == Goal.INFEASIBILITY ? Status.INFEASIBLE : Status.UNBOUNDED;
    return statement.certifyRay(claim, pair).isPresent() ? 0 : 1;
  }
}
