package dev.gapless.impl.loop;

import dev.gapless.api.Progress;
import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.api.problem.Point;
import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.certify.Effort;
import dev.gapless.impl.certify.Rays;
import dev.gapless.impl.metric.ScaledSaddle;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.Sizes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Steps a method, restarts it and checks its points, until a verdict or a limit. */
final class Loop {
  /** A step of a direct method counts as this many ordinary ones. */
  private static final int DIRECT_STEP = 30;

  /**
   * How far from its estimate the last solve's weight may take this one's. Where a solution stays
   * put along a path, only the multipliers move, and the weight would run away from solve to solve.
   */
  private static final double LEARNT = 100;

  private final Layout layout;
  private final Certifier certifier;
  private final MethodChoice choice;
  private final Settings settings;
  private final Deadline deadline;
  private final Memo memo;
  private final long began;
  private final Trace trace = new Trace();
  private final Rays rays;
  private final Finishing finishing;
  private @Nullable Restarts restarts;
  private double weight;
  private long iterations;

  Loop(
      Layout layout,
      Sizes sizes,
      Certifier certifier,
      MethodChoice choice,
      Settings settings,
      Deadline deadline,
      Memo memo,
      long began) {
    this.layout = layout;
    this.certifier = certifier;
    this.choice = choice;
    this.settings = settings;
    this.deadline = deadline;
    this.memo = memo;
    this.began = began;
    this.rays = new Rays(layout);
    this.finishing = new Finishing(layout, sizes, certifier, settings);
  }

  /** Whether finishing steps alone lead from a warm start to the optimum. */
  boolean resumes(Point start) {
    int rounds = finishing.resume(start, memo, settings.maxIterations());
    if (!certifier.hasPoint() || !certifier.isOptimal()) {
      return false;
    }
    iterations = rounds;
    settings.listener().accept(record());
    return true;
  }

  Status run(ScaledSaddle saddle, @Nullable Point start) {
    Iteration iteration = begin(saddle, start);
    long nextCheck = choice.plan().isDirect() ? 1 : start == null ? 10 : 5;
    Status limit = settings.maxIterations() == 0 ? Status.ITERATION_LIMIT : null;
    while (limit == null) {
      if (restarts != null && iterations > 0) {
        restarts.beforeStep();
        weight = restarts.weight();
      }
      iteration.step();
      iterations++;
      limit = iterations >= settings.maxIterations() ? Status.ITERATION_LIMIT : deadline.reached();
      if (iterations >= nextCheck || limit != null) {
        boolean hurried = limit != null && limit != Status.ITERATION_LIMIT;
        boolean last = limit != null;
        Status verdict =
            hurried
                ? deadline.ignoring(() -> check(saddle, iteration, Effort.LEAST))
                : check(saddle, iteration, last ? Effort.MOST : Effort.FAIR);
        if (verdict != null) {
          memo.put("weight", choice.plan().metric(), weight / firstWeight(saddle));
          return verdict;
        }
        nextCheck = iterations + (choice.plan().isDirect() ? 1 : interval());
      }
    }
    return limit;
  }

  private Iteration begin(ScaledSaddle saddle, @Nullable Point start) {
    Vector x = saddle.primalStart(start);
    Vector y = saddle.dualStart(start);
    weight = firstWeight(saddle);
    if (start != null && choice.plan().restarts()) {
      // The last solve with these operators has learnt how far off the estimate is.
      double learnt = memo.find("weight", choice.plan().metric(), Double.class).orElse(1.0);
      weight *= Math.min(Math.max(learnt, 1 / LEARNT), LEARNT);
    }
    Iteration iteration = choice.method().start(saddle, choice.arguments());
    iteration.restart(x, y, weight);
    restarts = choice.plan().restarts() ? new Restarts(saddle, iteration, x, y, weight) : null;
    return iteration;
  }

  private double firstWeight(Saddle saddle) {
    // A whitened step covers the least-squares part of the way at once, and a kinked loss's
    // multipliers still have all of theirs to go.
    boolean kinked =
        choice.plan().restarts()
            && saddle.isWhitened()
            && layout.terms().stream()
                .allMatch(term -> term.traits().isLipschitz() && !term.traits().isSmooth());
    return saddle.dualRadius()
        / saddle.primalRadius()
        * choice.arguments().number("weight")
        * (kinked ? 4 : 1);
  }

  /** A check costs two or three steps; this keeps its share, and the steps past the end, small. */
  private long interval() {
    return 10 * Math.max(1, Math.round(Math.sqrt(iterations / 30.0)));
  }

  private @Nullable Status check(ScaledSaddle saddle, Iteration iteration, Effort effort) {
    BlockVector y = (BlockVector) iteration.dual();
    BlockVector x = saddle.reported((BlockVector) iteration.primal(), y, weight);
    double work = iterations * layout.stepWork() * (choice.plan().isDirect() ? DIRECT_STEP : 1);
    if (!certifier.check(x, y, work, effort)) {
      return Status.NUMERICAL_ERROR;
    }
    Optional<Point> proposal =
        !certifier.isOptimal() && effort == Effort.FAIR
            ? finishing.attempt(x, y, iterations, saddle.stepWork())
            : Optional.empty();
    settings.listener().accept(record());
    if (certifier.isOptimal()) {
      return Status.OPTIMAL;
    }
    if (proposal.isPresent() && rays.proves(Status.INFEASIBLE, proposal.get())) {
      return Status.INFEASIBLE;
    }
    if (proposal.isPresent()
        && !certifier.hasBound()
        && rays.proves(Status.UNBOUNDED, proposal.get())) {
      return Status.UNBOUNDED;
    }
    return rays.check(x, y, iterations, certifier.hasBound());
  }

  private Progress record() {
    Progress progress =
        new Progress(
            choice.name(),
            iterations,
            layout.products(),
            (System.nanoTime() - began) * 1e-9,
            certifier.certificate());
    trace.add(progress);
    return progress;
  }

  Result result(Status status) {
    Progress last = record();
    return new Result(
        status,
        last.certificate(),
        certifier.point(),
        rays.ray(),
        last.method(),
        iterations,
        last.products(),
        last.seconds(),
        trace.entries());
  }
}
