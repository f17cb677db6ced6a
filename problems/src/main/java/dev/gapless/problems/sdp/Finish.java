package dev.gapless.problems.sdp;

import dev.gapless.api.Certificate;
import dev.gapless.api.Memory;
import dev.gapless.api.Run;
import dev.gapless.api.problem.Finisher;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.kit.linear.Cholesky;
import dev.gapless.kit.program.SemidefiniteProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * Interior-point steps beside the method, on the work that the engine allots: Mehrotra's predictor
 * and corrector in the direction of Helmberg, Rendl, Vanderbei and Wolkowicz, "An interior-point
 * method for semidefinite programming" (1996). For one solve.
 */
@NullMarked
final class Finish implements Finisher {
  private static final int MOST_STEPS = 100;

  /** Steps in a row that may fail to find a better point, once the gap has closed. */
  private static final int PATIENCE = 5;

  /** The share of the way to the cone's boundary that a step may go. */
  private static final double CAUTION = 0.93;

  private final SemidefiniteProgram program;
  private final Problem problem;
  private final Run run;
  private final double[] x;
  private final List<Cell> cells = new ArrayList<>();
  private @Nullable Point best;
  private double bestError = Double.POSITIVE_INFINITY;
  private double stepWork;
  private double credit;
  private int steps;
  private int idle;
  private boolean over;

  Finish(SemidefiniteProgram program, Problem problem, Run run) {
    this.program = program;
    this.problem = problem;
    this.run = run;
    x = new double[program.cost().length];
    double entries = (double) x.length * x.length;
    double bytes =
        8 * entries
            + program.blocks().stream()
                .mapToDouble(block -> (block.diagonal() ? 600.0 : 120.0) * block.constant().length)
                .sum();
    over = entries > Memory.MAX_ENTRIES || bytes > 0.3 * Runtime.getRuntime().maxMemory();
  }

  /** The steps that were taken, if they found the answer; otherwise 0. */
  int decidingSteps() {
    return bestError <= run.settings().tolerance() ? steps : 0;
  }

  @Override
  public Optional<Point> propose(Point point, Certificate certificate, double budget) {
    if (over) {
      return Optional.empty();
    }
    if (stepWork == 0) {
      begin();
    }
    // The engine's budget leaves out the eigenvalues, which are most of a method's step.
    credit +=
        4
            * budget
            * (1
                + cells.stream().mapToDouble(cell -> Math.pow(cell.order(), 3)).sum()
                    / (4.0 * cells.stream().mapToDouble(cell -> Math.pow(cell.order(), 2)).sum()
                        + 1));
    for (; !over && credit >= stepWork; credit -= stepWork) {
      over = !step() || ++steps == MOST_STEPS;
      examine();
    }
    return Optional.ofNullable(best);
  }

  private void begin() {
    for (SemidefiniteProgram.Block block : program.blocks()) {
      int order = block.diagonal() ? 1 : block.order();
      for (int first = 0; first < block.constant().length; first += order * order) {
        cells.add(new Cell(block, first, order, program.cost(), run.kernels()));
      }
    }
    stepWork = 1 + Math.pow(x.length, 3) / 6 + cells.stream().mapToDouble(Cell::work).sum();
  }

  private boolean step() {
    double[] schur = new double[x.length * x.length];
    for (Cell cell : cells) {
      run.checkStop();
      if (!cell.prepare(x, schur, run)) {
        return false;
      }
    }
    Cholesky factor = new Cholesky(schur, x.length, run);
    direction(factor, 0);
    double gap = gap(0, 0);
    double ratio = gap(reach(true, 1), reach(false, 1)) / gap;
    double[] dx =
        direction(
            factor,
            Math.min(1, Math.max(0.02, ratio * ratio))
                * gap
                / cells.stream().mapToInt(Cell::order).sum());
    double primal = CAUTION * reach(true, 1 / CAUTION);
    double dual = CAUTION * reach(false, 1 / CAUTION);
    if (!Arrays.stream(dx).allMatch(change -> Math.abs(change) < 1e50) || primal + dual == 0) {
      return false;
    }
    run.kernels().add(primal, dx, 0, x, 0, x.length);
    cells.forEach(cell -> cell.move(primal, dual));
    return true;
  }

  private double[] direction(Cholesky factor, double target) {
    double[] dx = negatedCost();
    cells.forEach(cell -> cell.addSide(target, dx));
    factor.solve(dx);
    cells.forEach(cell -> cell.follow(dx));
    if (target > 0) {
      // One refinement, against the equations themselves and not the rounded Schur complement.
      double[] miss = negatedCost();
      cells.forEach(cell -> cell.addOutcome(miss));
      factor.solve(miss);
      run.kernels().add(1, miss, 0, dx, 0, dx.length);
      cells.forEach(cell -> cell.follow(dx));
    }
    return dx;
  }

  private double[] negatedCost() {
    return Arrays.stream(program.cost()).map(cost -> -cost).toArray();
  }

  private double gap(double primal, double dual) {
    return cells.stream().mapToDouble(cell -> cell.gap(primal, dual)).sum();
  }

  private double reach(boolean primal, double most) {
    double length = most;
    for (Cell cell : cells) {
      run.checkStop();
      length = cell.reach(primal, length);
    }
    return length;
  }

  /** Measures the point once its gap is small, or if there will be no other. */
  private void examine() {
    double tolerance = run.settings().tolerance();
    double objective = run.kernels().dot(x, 0, program.cost(), 0, x.length);
    if (!over && gap(0, 0) > Math.max(tolerance, 1e-4) * Math.max(1, Math.abs(objective))) {
      return;
    }
    Point point = point();
    double error = run.certify(problem, point).error();
    idle = error < bestError ? 0 : idle + 1;
    if (error < bestError) {
      bestError = error;
      best = point;
    }
    over |= bestError <= tolerance || idle > PATIENCE;
  }

  private Point point() {
    Map<String, double[]> dual = new LinkedHashMap<>();
    int next = 0;
    for (SemidefiniteProgram.Block block : program.blocks()) {
      int count = block.diagonal() ? block.order() : 1;
      dual.put(
          Sdp.term(dual.size()),
          cells.subList(next, next + count).stream()
              .flatMapToDouble(cell -> Arrays.stream(cell.multiplier()))
              .map(y -> -y)
              .toArray());
      next += count;
    }
    return new Point(Map.of(Sdp.X, x.clone()), dual);
  }
}
