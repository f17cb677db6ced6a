package dev.gapless.impl.loop;

import dev.gapless.api.Memory;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.method.Metric;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.metric.ProblemStructure;
import dev.gapless.impl.metric.ScaledSaddle;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.Sizes;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One solve, from the choice of a method to the result. */
public final class Solve {
  private final Run run;
  private final Settings settings;
  private final Deadline deadline;
  private final Memo memo;
  private final SavedState state;
  private final long began = System.nanoTime();

  /** A solve whose clock starts now. */
  public Solve(Run run, Settings settings, Deadline deadline, Memo memo, SavedState state) {
    this.state = state;
    this.run = run;
    this.settings = settings;
    this.deadline = deadline;
    this.memo = memo;
  }

  /** Solves a problem, from its own start where none is given. */
  public Result run(Problem problem, @Nullable Point start) {
    requireMemory(problem);
    ProblemStructure structure = new ProblemStructure(problem, run, memo);
    MethodChoice choice = MethodChoice.of(run.catalog(), structure, settings);
    Layout layout = new Layout(problem, choice.plan().metric() == Metric.WHITENED, run);
    Sizes sizes = deadline.ignoring(() -> new Sizes(layout, memo));
    Certifier certifier = new Certifier(layout, sizes, settings.tolerance());
    Settings watched =
        settings.withListener(
            settings.listener().andThen(progress -> state.offer(certifier::point)));
    Loop loop = new Loop(layout, sizes, certifier, choice, watched, deadline, memo, began);
    Status status;
    try {
      deadline.check();
      status =
          start != null && loop.resumes(start)
              ? Status.OPTIMAL
              : loop.run(
                  new ScaledSaddle(layout, structure, choice.plan(), sizes, settings, memo), start);
    } catch (StoppedException stopped) {
      status = stopped.status();
    }
    if (!certifier.hasPoint()) {
      Point first = start != null ? start : new Point(Map.of(), Map.of());
      deadline.ignoring(() -> certifier.measure(first));
    }
    Result result = loop.result(status);
    return status == Status.UNBOUNDED ? confirmUnbounded(problem, result) : result;
  }

  private static void requireMemory(Problem problem) {
    double entries = 0;
    for (Variable variable : problem.variables()) {
      entries += 4.0 * variable.shape().size();
    }
    for (Term term : problem.terms()) {
      entries += term.spread().isPresent() ? 0 : 3.0 * term.shape().size();
    }
    Memory.require(8 * entries, "solving this problem");
  }

  /** A ray proves nothing until some point meets the constraints. */
  private Result confirmUnbounded(Problem problem, Result found) {
    Problem constraints = Feasibility.of(problem, found.point());
    if (constraints.terms().isEmpty()) {
      return found;
    }
    Settings automatic = Settings.defaults().withTolerance(settings.tolerance());
    long left = Math.max(0, settings.maxIterations() - found.iterations());
    Result feasible = run.solve(constraints, null, automatic.withMaxIterations(left));
    boolean confirmed = feasible.status() == Status.OPTIMAL;
    Point point =
        confirmed ? new Point(feasible.point().primal(), found.point().dual()) : found.point();
    Optional<Point> ray = feasible.ray().map(proof -> Feasibility.widen(proof, found.point()));
    return new Result(
        confirmed ? Status.UNBOUNDED : feasible.status(),
        run.certify(problem, point),
        point,
        confirmed ? found.ray() : ray,
        found.method(),
        found.iterations() + feasible.iterations(),
        found.products() + feasible.products(),
        (System.nanoTime() - began) * 1e-9,
        found.trace());
  }
}
