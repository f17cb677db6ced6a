package dev.gapless.impl.finish;

import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;
import dev.gapless.impl.space.Sizes;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finishes a problem whose functions are all piecewise linear with one kink, such as a quantile
 * regression with an l1 penalty; the variables may also carry a ridge. A first-order method soon
 * tells on which side of its kink nearly every entry lies, and then crawls. The few rows and
 * columns that are still in doubt make a small dense problem, which an interior-point method solves
 * to many digits. Entries that turn out wrong join it.
 */
public final class KinkFinish {
  private static final int ROUNDS = 4;

  private final Layout layout;
  private final Certifier certifier;
  private final double tolerance;
  private final RowSet rows;
  private final ColumnSet columns;
  private double spent;

  private KinkFinish(
      Layout layout, Certifier certifier, double tolerance, RowSet rows, ColumnSet columns) {
    this.layout = layout;
    this.certifier = certifier;
    this.tolerance = tolerance;
    this.rows = rows;
    this.columns = columns;
  }

  /** The finishing step, if the problem is of this kind. */
  public static Optional<KinkFinish> of(
      Layout layout, Sizes sizes, Certifier certifier, double tolerance) {
    boolean elementwise =
        layout.terms().stream()
            .allMatch(term -> term.traits().isElementwise() && !term.traits().isSmooth());
    if (!elementwise
        || layout.terms().isEmpty()
        || layout.columns() == 0
        || !layout.hasMatrices()) {
      return Optional.empty();
    }
    BlockVector kinks = layout.termVector();
    return ColumnSet.of(layout, sizes)
        .filter(columns -> layout.dual().run(Kinks.FIND, 1, kinks).get(0) == 0)
        .map(
            columns ->
                new KinkFinish(layout, certifier, tolerance, new RowSet(layout, kinks), columns));
  }

  /**
   * Tries to get from a warm start to the optimum by simplex steps, and may overwrite that start.
   *
   * @return the small problems that it solved, at most {@code most}
   */
  public int resume(BlockVector x, BlockVector y, Memo memo, long most) {
    return columns.isCurved()
        ? 0
        : new Continuation(layout, certifier, rows, columns, memo).run(x, y, most);
  }

  /**
   * Tries, if the solve is near its end and has done a quarter of the work that the attempt would
   * take, and hands what it finds to the certifier.
   *
   * @param multipliers gives the multipliers of all terms, in a vector that may be overwritten
   * @param work the work of the solve's own steps so far
   */
  public void attempt(BlockVector x, Supplier<BlockVector> multipliers, double work) {
    columns.select(x);
    boolean whole = isWholeDue(work);
    int extra = whole ? layout.columns() : 10 + columns.count() / 6;
    int width = Math.min(layout.columns(), columns.count() + extra);
    int height = whole ? (int) layout.rows() : height(width);
    // Far from the optimum the sides are guesses, which matters unless nothing is left out.
    boolean near =
        certifier.distance()
                <= (cost(height, width) <= 30 * layout.stepWork() + Reduced.SLIGHT ? 1e-2 : 1e-3)
                    * certifier.size()
            || (height == layout.rows() && width == layout.columns());
    if (!near || !isDue(height, width, work)) {
      return;
    }
    BlockVector y = multipliers.get();
    BlockVector pull = x.like();
    BlockVector found = x.like();
    layout.adjoint(-1, y, false, false, pull);
    columns.widen(columns.violated(pull) + extra);
    height = whole ? height : height(columns.count());
    if (!isDue(height, columns.count(), work)) {
      spent += layout.stepWork();
      return;
    }
    rows.moveTo(x);
    rows.select(y, height);
    double gap = certifier.distance();
    double first = cost(rows.count(), columns.count());
    for (int round = 0; round < ROUNDS && Reduced.fits(rows.count(), columns.count()); round++) {
      Columns working = columns.columns();
      Reduced reduced = columns.reduce(working, rows.count() + 1);
      rows.fill(reduced, working, y, pull);
      InteriorPoint solution = new InteriorPoint(reduced, layout.context());
      int iterations = solution.solve(gap, Math.min(1e-10, 1e-3 * tolerance) * certifier.size());
      spent += cost(rows.count(), working.count(), iterations);
      columns.spread(solution, reduced, working, found);
      rows.spread(solution, working.count(), y);
      certifier.offer(found, y);
      if (certifier.isOptimal()) {
        return;
      }
      rows.moveTo(found);
      int crossed = rows.addCrossed();
      layout.adjoint(-1, y, false, false, pull);
      int violated = columns.violated(pull);
      if (crossed + violated == 0 || crossed + violated > (rows.count() + columns.count()) / 2) {
        return;
      }
      rows.widen(rows.count() + 2 * crossed + extra);
      columns.select(found, working.toArray());
      columns.widen(2 * violated + extra / 2);
      if (cost(rows.count(), columns.count(), iterations) > 3 * first + Reduced.SLIGHT) {
        return;
      }
    }
  }

  /** At least half as many rows again as columns, and more while they cost little beside a step. */
  private int height(int width) {
    double cheap = Math.max(Reduced.SLIGHT, 8 * layout.stepWork()) / InteriorPoint.rowWork(width);
    cheap = layout.isDistributed() ? Math.min(cheap, RowSet.FETCHED / width) : cheap;
    return (int) Math.min((double) layout.rows(), Math.max(1.5 * width + 20, cheap));
  }

  /** A slow solve stops waiting to come near once it has done the work of the whole problem. */
  private boolean isWholeDue(double work) {
    return cost((double) layout.rows(), layout.columns()) + 2 * spent <= work
        && !layout.isDistributed()
        && Reduced.fits((int) layout.rows(), layout.columns());
  }

  private boolean isDue(int height, int width, double work) {
    return width <= Reduced.MOST_COLUMNS
        && cost(height, width) / 4 + 2 * spent <= Math.max(work, Reduced.SLIGHT);
  }

  private double cost(double height, double width) {
    return cost(height, width, InteriorPoint.TYPICAL_ITERATIONS);
  }

  private double cost(double height, double width, int iterations) {
    return InteriorPoint.work(height, width) * iterations / InteriorPoint.TYPICAL_ITERATIONS
        + 6 * layout.stepWork();
  }
}
