package dev.gapless.kit.program;

import dev.gapless.api.Certificate;
import dev.gapless.api.Progress;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.method.Method;
import dev.gapless.api.problem.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The solves of one program, whose verdict is always measured on the form as it was given. */
final class Passes {
  /** An answer with a larger error than this is polished once more at the end. */
  private static final double EXACT = 1e-11;

  /** A last polish of this many multiplications goes unnoticed. */
  private static final double SLIGHT = 1e7;

  private final Form form;
  private final Curvature curvature;
  private final boolean maximize;
  private final Run run;
  private final double tolerance;
  private final List<Progress> trace = new ArrayList<>();
  private Form solved;
  private long iterations;
  private long products;
  private double seconds;
  private int interiorSteps;

  Passes(Form form, Curvature curvature, boolean maximize, Run run) {
    this.form = form;
    this.curvature = curvature;
    this.maximize = maximize;
    this.run = run;
    tolerance = run.settings().tolerance();
    solved = form;
  }

  /** The form that was left after presolve. */
  Form solved() {
    return solved;
  }

  /** The interior-point steps that found the answer; 0 if the method did. */
  int interiorSteps() {
    return interiorSteps;
  }

  Result solve(boolean presolve) {
    Statement statement = statementAt(new double[form.size()]);
    Result result = presolve ? presolved(statement) : pass(statement, null);
    // A Q that needed a shift is solved by proximal steps, each from the last one's answer.
    while (curvature.shift() > 0) {
      double[] pair = Statement.pair(result.point());
      statement = statementAt(pair);
      Certificate here = statement.certify(pair);
      result =
          result.with(
              result.status(),
              new Certificate(
                  here.objective(),
                  OptionalDouble.empty(),
                  here.gap(),
                  here.primalResidual(),
                  here.dualResidual()),
              result.point());
      if (result.status() != Status.OPTIMAL || here.error() <= tolerance) {
        break;
      }
      result = pass(statement, statement.point(pair));
    }
    return new Result(
        result.status(),
        result.certificate(),
        result.point(),
        result.ray(),
        result.method(),
        iterations,
        products,
        seconds,
        trace);
  }

  private Statement statementAt(double[] centre) {
    return new Statement(curvature.convexAt(form, centre), curvature.root(), maximize, run);
  }

  private Result presolved(Statement whole) {
    Postsolve postsolve = Presolve.run(whole.form(), run);
    solved = postsolve.reduced();
    if (solved.size() == form.size()) {
      return pass(whole, null);
    }
    Result inner =
        pass(new Statement(solved, postsolve.keptColumns(curvature.root()), maximize, run), null);
    double[] pair = postsolve.restore(Statement.pair(inner.point()), false);
    Certificate certificate = whole.certify(pair);
    Optional<Point> ray =
        inner
            .ray()
            .flatMap(
                found ->
                    whole.certifyRay(
                        inner.status(), postsolve.restore(Statement.pair(found), true)));
    boolean holds =
        switch (inner.status()) {
          case OPTIMAL -> certificate.error() <= tolerance;
          case INFEASIBLE -> ray.isPresent();
          case UNBOUNDED -> ray.isPresent() && certificate.primalResidual() <= tolerance;
          default -> true;
        };
    Status status =
        ray.isEmpty() && certificate.error() <= tolerance ? Status.OPTIMAL : inner.status();
    return holds
        ? new Result(
            status, certificate, whole.point(pair), ray, inner.method(), 0, 0, 0, List.of())
        : pass(whole, whole.point(pair));
  }

  private Result pass(Statement statement, @Nullable Point start) {
    Settings settings = run.settings();
    Finish finish = new Finish(statement, run);
    Result result =
        run.solve(
            statement.problem().withFinisher(finish),
            start,
            settings.withMaxIterations(Math.max(0, settings.maxIterations() - iterations)));
    for (Progress check : result.trace()) {
      trace.add(
          new Progress(
              check.method(),
              iterations + check.iterations(),
              products + check.products(),
              seconds + check.seconds(),
              check.certificate()));
    }
    iterations += result.iterations();
    products += result.products();
    seconds += result.seconds();
    interiorSteps += finish.decidingSteps();
    boolean rough =
        result.status() == Status.OPTIMAL
            && result.certificate().error() > EXACT
            && finish.decidingSteps() == 0;
    return rough && Method.finishes(settings) ? polished(statement, finish, result) : result;
  }

  private static Result polished(Statement statement, Finish finish, Result result) {
    try {
      double spent = (double) result.products() * statement.form().a().values().length;
      double[] pair =
          finish.polish(Statement.pair(result.point()), Math.max(SLIGHT, spent)).orElse(null);
      if (pair == null) {
        return result;
      }
      Certificate certificate = statement.certify(pair);
      return certificate.error() < result.certificate().error()
          ? result.with(Status.OPTIMAL, certificate, statement.point(pair))
          : result;
    } catch (StoppedException e) {
      return result;
    }
  }
}
