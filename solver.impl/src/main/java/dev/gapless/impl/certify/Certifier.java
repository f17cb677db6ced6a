package dev.gapless.impl.certify;

import dev.gapless.api.Certificate;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TileTask;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the best point and the best bound of a solve, and says what they prove. Where a bound can
 * be had, only a bound ends the solve; elsewhere, the residuals and the primal-dual gap do.
 */
public final class Certifier {
  /** Residuals end a solve that should have had a bound only when they are this much better. */
  private static final double OVERDUE = 1e-4;

  /** The share of a solve's work that repairs may take. */
  private static final double REPAIR_SHARE = 0.1;

  /** Where a bound is a bonus, a repair may take as long as this many steps. */
  private static final double BONUS_STEPS = 100;

  /** Checks with small dual residuals that wait for a bound before their columns are measured. */
  private static final int PATIENCE = 5;

  private final Layout layout;
  private final Sizes sizes;
  private final double tolerance;

  /**
   * A point that only nearly meets its constraints gains less from a bound, and waits less for one.
   */
  private final double overdue;

  private final Yardstick yardstick;
  private final Prospect prospect;
  private final boolean iterative;

  /** Whether single columns are measured here; with constraints, {@link Entrywise} always does. */
  private final boolean unconstrained;

  private int nearMisses;
  private final RepairTiming timing = new RepairTiming();
  private @Nullable Store store;
  private @Nullable Repair repair;

  /** The multipliers of the bound, kept apart where constraints make them part of the answer. */
  private @Nullable BlockVector proof;

  private @Nullable PrimalMeasure primal;
  private DualMeasure dual = new DualMeasure(Double.NaN, Double.POSITIVE_INFINITY, 0);
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean provable;
  private double lightWork;
  private double fullWork;
  private double lastObjective = Double.NaN;

  /** The vectors, which are made at the first check, when the start's own have been let go. */
  private record Store(DualPoint point, BlockVector inside, BlockVector x, BlockVector y) {}

  /** A certifier that has seen no point. */
  public Certifier(Layout layout, Sizes sizes, double tolerance) {
    this.layout = layout;
    this.sizes = sizes;
    this.tolerance = tolerance;
    this.yardstick = new Yardstick(layout, sizes, tolerance);
    this.prospect = Prospect.of(layout);
    this.provable = prospect.provable();
    // Under one term alone the repair is as hard as the problem, and worth it only for want of a
    // bound.
    this.iterative = (!provable || layout.terms().size() > 1) && IterativeRepair.suits(layout);
    boolean constrained = layout.terms().stream().anyMatch(term -> !term.traits().isFinite());
    this.unconstrained = !constrained && layout.hasMatrices();
    this.overdue = constrained ? Math.sqrt(OVERDUE) : OVERDUE;
  }

  private Store store() {
    if (store == null) {
      BlockVector inside =
          layout.dual().vector(i -> layout.isTerm(i) && !layout.terms().get(i).traits().isFinite());
      store =
          new Store(
              new DualPoint(layout, sizes, yardstick),
              inside,
              layout.primal().vector(),
              layout.termVector());
      proof = Entrywise.suits(layout) ? layout.termVector() : null;
      // Multipliers of 0 give the bound of an exact fit.
      bound = Prospect.boundAtZero(layout, store.point.w(), store.point.y());
    }
    return store;
  }

  /** Measures a point from elsewhere with every effort, and returns the best certificate so far. */
  public Certificate measure(Point point) {
    examine(point, Effort.MOST);
    if (primal == null) {
      primal = new PrimalMeasure(Double.NaN, Double.NaN, 0, 0);
    }
    return certificate();
  }

  /** Keeps a finisher's proposal if it is better. */
  public void offer(Point point) {
    examine(point, Effort.FAIR);
  }

  /** The same for a proposal that is laid out already. */
  public void offer(BlockVector x, BlockVector y) {
    check(x, y, Double.NaN, Effort.FAIR);
  }

  /** About how far the best objective is from the optimum. */
  public double distance() {
    PrimalMeasure best = Objects.requireNonNull(primal);
    double estimate = Math.abs(best.objective() - dual.objective()) + dual.misfit();
    return Math.min(Math.abs(best.objective() - bound), estimate) + best.misfit();
  }

  /** What the best point's gap is relative to. */
  public double size() {
    PrimalMeasure best = Objects.requireNonNull(primal);
    return yardstick.objectiveSize(
        best.objective() + layout.problem().constant(), 0, best.magnitude());
  }

  private void examine(Point point, Effort effort) {
    BlockVector y = layout.termVector();
    Points.readDual(layout, point, y);
    check(Points.primal(layout, point), y, Double.NaN, effort);
  }

  /**
   * A new vector over all terms: a method's multipliers, and the gradients of the terms that it
   * lacks.
   */
  public BlockVector multipliers(BlockVector x, BlockVector y) {
    BlockVector all = layout.termVector();
    BlockVector smooth = all.view(block -> !y.has(block));
    all.view(y::has).set(y);
    if (layout.terms().stream().anyMatch(term -> smooth.has(term.index()))) {
      layout.residual(x, smooth);
      layout.dual().gradient(smooth);
    }
    return all;
  }

  /**
   * Measures an iterate, and keeps what is better than before.
   *
   * @param y the multipliers; a term that it lacks is smooth, and gets its gradient
   * @param work the work of the solve so far, or NaN for a point that is not an iterate
   * @return false if the iterate holds a NaN or an infinity
   */
  public boolean check(BlockVector x, BlockVector y, double work, Effort effort) {
    Store vectors = store();
    DualPoint point = vectors.point;
    BlockVector inDomain = inDomain(x);
    yardstick.watch(inDomain);
    layout.residual(inDomain, point.y());
    Supplier<PrimalMeasure> pending =
        PrimalMeasure.of(layout, yardstick, inDomain, point.y(), vectors.inside, y);
    // Where residuals decide, a smooth term's multipliers must be its gradient: the gap alone would
    // let them be off by the root of the tolerance.
    Sums[] taken =
        point.take(
            proof == null || prospect.provable()
                ? y
                : y.view(
                    i ->
                        layout.isTerm(i)
                            && y.has(i)
                            && !layout.terms().get(i).traits().isSmooth()));
    point.pull();
    PrimalMeasure newPrimal = pending.get();
    DualMeasure newDual = point.measure(taken, inDomain);
    if (Double.isNaN(newPrimal.objective())
        || Double.isNaN(newPrimal.residual())
        || Double.isNaN(newDual.objective())) {
      return false;
    }
    provable &= point.conjugatesKnown();
    if (unconstrained && newDual.residual() > 0 && newDual.residual() <= tolerance) {
      // Where a bound is to be expected it nearly always ends the solve first, so this pass can
      // wait.
      boolean waits = provable && effort != Effort.MOST && ++nearMisses <= PATIENCE;
      newDual =
          new DualMeasure(
              newDual.objective(),
              waits ? Math.nextUp(tolerance) : Math.max(newDual.residual(), point.worstColumn()),
              newDual.misfit());
    }
    keep(newPrimal, newDual, inDomain);
    if (point.conjugatesKnown()) {
      seekBound(newPrimal, newDual, inDomain, work, effort);
    }
    lastObjective = newPrimal.objective();
    return true;
  }

  /** An average of points in a domain may miss it by rounding. */
  private BlockVector inDomain(BlockVector x) {
    BlockVector bounded = x.view(j -> !layout.variables().get(j).traits().isFinite());
    TileTask value =
        (block, v, from, to, sums) -> sums[0] += block.function().value(v[0], from, to);
    if (layout.variables().stream().allMatch(variable -> variable.traits().isFinite())
        || layout.primal().run(value, 1, bounded).get(0) != Double.POSITIVE_INFINITY) {
      return x;
    }
    BlockVector copy = x.like();
    copy.set(x);
    layout
        .primal()
        .run((block, v, from, to, sums) -> Points.enterDomain(block, v[0], from, to), 0, copy);
    return copy;
  }

  private void keep(PrimalMeasure newPrimal, DualMeasure newDual, BlockVector x) {
    Store vectors = store();
    PrimalMeasure old = primal;
    boolean bothFeasible = old != null && old.residual() == 0 && newPrimal.residual() == 0;
    boolean betterPrimal =
        old == null
            || (bothFeasible
                ? newPrimal.objective() + newPrimal.rounding() <= old.objective() + old.rounding()
                : !(error(newPrimal, newDual) > error(old, dual)));
    PrimalMeasure best = betterPrimal || old == null ? newPrimal : old;
    if (betterPrimal) {
      vectors.x.set(x);
    }
    if (bothFeasible
        ? !(byResiduals(best, newDual).error() > byResiduals(best, dual).error())
        : betterPrimal) {
      dual = newDual;
      if (!(byBound(best).error() < byResiduals(best, dual).error())) {
        vectors.y.set(vectors.point.y());
      }
    }
    primal = best;
  }

  private void seekBound(
      PrimalMeasure newPrimal, DualMeasure newDual, BlockVector x, double work, Effort effort) {
    DualPoint point = store().point;
    boolean closing = byResiduals(newPrimal, newDual).error() <= tolerance;
    boolean wanted = provable || closing || effort == Effort.MOST;
    if (iterative && effort != Effort.LEAST) {
      if (!raise(point.bound(x, prospect.provable() || effort == Effort.MOST))) {
        descend(newPrimal, newDual, x, work, closing, effort);
      }
      return;
    }
    if (raise(point.bound(x, wanted))
        || !wanted
        || !prospect.repairable()
        || effort == Effort.LEAST) {
      return;
    }
    if (!provable && Math.pow(prospect.tight(), 3) > 6 * BONUS_STEPS * layout.stepWork()) {
      return;
    }
    if (repair == null) {
      repair = new Repair(layout, point, tolerance);
    }
    boolean regardless = effort == Effort.MOST || Double.isNaN(work) || !provable;
    // A full repair pays only when the primal side has nearly arrived.
    double size =
        yardstick.objectiveSize(newPrimal.objective(), newDual.objective(), newPrimal.magnitude());
    // One of many columns takes dozens of steps, and so waits a little longer.
    double still = Repair.canFix(layout.columns()) ? 1 : 0.1;
    boolean settled =
        Math.abs(newPrimal.objective() - lastObjective) <= still * tolerance * size
            && Math.abs(newPrimal.objective() - newDual.objective()) <= 30 * tolerance * size;
    if (prospect.tight() > 0 && (regardless || lightWork <= REPAIR_SHARE * work)) {
      repair.run(x, false, found -> raise(found) || found > Double.NEGATIVE_INFINITY);
      lightWork += repair.work();
    }
    if (!provesOptimal()
        && provable
        && (regardless || (settled && fullWork <= REPAIR_SHARE * work))) {
      repair.run(x, true, this::raise);
      fullWork += repair.work();
    }
  }

  /** Repairs by products alone. As long as that gives good bounds, only a bound ends the solve. */
  private void descend(
      PrimalMeasure newPrimal,
      DualMeasure newDual,
      BlockVector x,
      double work,
      boolean closing,
      Effort effort) {
    double allowed =
        tolerance
            * yardstick.objectiveSize(
                newPrimal.objective(), newDual.objective(), newPrimal.magnitude());
    double steps = Double.isNaN(work) ? 0 : work / layout.stepWork();
    double error = byResiduals(newPrimal, newDual).error();
    boolean due =
        effort == Effort.MOST || Double.isNaN(work)
            ? error <= RepairTiming.NEAR * tolerance
            : timing.isDue(steps, newPrimal, newDual, allowed, closing);
    if (due) {
      // Far from the solution, the bound will be poor however little is given up.
      double share = Math.max(tolerance, error / 30) / 10;
      double found =
          new IterativeRepair(layout, store().point, x).run(share, RepairTiming.limit(steps));
      double tolerances = (newPrimal.objective() - found) / allowed;
      provable = prospect.provable() || tolerances <= RepairTiming.NEAR;
      raise(found);
      timing.missed(steps, tolerances);
    }
  }

  /** Keeps a bound if it is the best, and tells whether the point is now proven optimal. */
  private boolean raise(double found) {
    if (found > bound) {
      bound = found;
      PrimalMeasure best = Objects.requireNonNull(primal);
      if (proof != null) {
        proof.set(store().point.shrink(), store().point.y());
      } else if (provable
          || byBound(best).error() <= Math.max(tolerance, byResiduals(best, dual).error())) {
        store().y.set(store().point.shrink(), store().point.y());
      }
    }
    return provesOptimal();
  }

  private boolean provesOptimal() {
    return primal != null && byBound(primal).error() <= tolerance;
  }

  private double error(PrimalMeasure point, DualMeasure estimate) {
    return Math.min(byBound(point).error(), byResiduals(point, estimate).error());
  }

  private Certificate byBound(PrimalMeasure point) {
    return certificate(point, bound, 0, 0, true);
  }

  private Certificate byResiduals(PrimalMeasure point, DualMeasure estimate) {
    return certificate(point, estimate.objective(), estimate.residual(), estimate.misfit(), false);
  }

  private Certificate certificate(
      PrimalMeasure point, double lower, double residual, double misfit, boolean proven) {
    Problem problem = layout.problem();
    double objective = point.objective() + problem.constant();
    double other = lower + problem.constant();
    double distance =
        Math.max(
            Math.abs(point.objective() - lower),
            Math.max(Math.max(point.misfit(), point.rounding()), misfit));
    double gap = Double.POSITIVE_INFINITY;
    if (Double.isFinite(distance)) {
      boolean closed = distance == 0 || (prospect.constantObjective() && lower == 0);
      gap = closed ? 0 : distance / yardstick.objectiveSize(objective, other, point.magnitude());
    }
    double sign = problem.isNegated() ? -1 : 1;
    OptionalDouble shown =
        proven && Double.isFinite(other)
            ? OptionalDouble.of(sign * other + 0.0)
            : OptionalDouble.empty();
    return new Certificate(sign * objective + 0.0, shown, gap, point.residual(), residual);
  }

  /** Whether any point has been measured. */
  public boolean hasPoint() {
    return primal != null;
  }

  /** Whether a finite lower bound is known. */
  public boolean hasBound() {
    return bound > Double.NEGATIVE_INFINITY;
  }

  /** Whether the best point is within the tolerance. */
  public boolean isOptimal() {
    return certificate().error() <= tolerance;
  }

  /** What is known of the best point. */
  public Certificate certificate() {
    PrimalMeasure best = Objects.requireNonNull(primal);
    Certificate proven = byBound(best);
    Certificate estimated = byResiduals(best, dual);
    if (proven.error() <= tolerance) {
      return proven;
    }
    if (provable && bound > Double.NEGATIVE_INFINITY) {
      return estimated.error() <= overdue * tolerance ? estimated : proven;
    }
    return proven.error() <= estimated.error() ? proven : estimated;
  }

  /** The best point, with the multipliers of its certificate. */
  public Point point() {
    Store vectors = store();
    boolean proven = proof != null && primal != null && certificate().bound().isPresent();
    return Points.of(layout, vectors.x, proven ? Objects.requireNonNull(proof) : vectors.y);
  }
}
