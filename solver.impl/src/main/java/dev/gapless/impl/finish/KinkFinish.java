package dev.gapless.impl.finish;

import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Sizes;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finishes a problem whose functions are all piecewise linear with one kink, such as a quantile
 * regression with an l1 penalty. A first-order method soon tells on which side of its kink nearly
 * every entry lies, and then crawls. The few rows and columns that are still in doubt make a small
 * dense problem, which an interior-point method solves to many digits. Entries that turn out wrong
 * join it.
 */
public final class KinkFinish {
  private static final int ROUNDS = 4;

  /** The most columns of the small problem: beyond this its factorisations take seconds. */
  private static final int MOST_COLUMNS = 3000;

  /** Work that is not worth saving by a smaller working set. */
  private static final double SLIGHT = 1e7;

  /** The entries that are worth fetching from a cluster: 16 MB. */
  private static final double FETCHED = 2e6;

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
    BlockVector own = layout.primal().vector();
    BlockVector terms = layout.termVector();
    if (layout.primal().run(Kinks.FIND, 1, own).get(0) > 0
        || layout.dual().run(Kinks.FIND, 1, terms).get(0) > 0) {
      return Optional.empty();
    }
    return Optional.of(
        new KinkFinish(
            layout,
            certifier,
            tolerance,
            new RowSet(layout, terms),
            new ColumnSet(layout, own, sizes.columnSquares())));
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
    int extra = 10 + columns.count() / 6;
    int width = Math.min(layout.columns(), columns.count() + extra);
    int height = height(width);
    // Far from the optimum the sides are guesses, which matters unless nothing is left out.
    boolean near =
        certifier.distance()
                <= (cost(height, width, InteriorPoint.TYPICAL_ITERATIONS)
                            <= 30 * layout.stepWork() + SLIGHT
                        ? 1e-2
                        : 1e-3)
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
    height = height(columns.count());
    if (!isDue(height, columns.count(), work)) {
      spent += layout.stepWork();
      return;
    }
    rows.moveTo(x);
    rows.select(y, height);
    double gap = certifier.distance();
    double first = cost(rows.count(), columns.count(), InteriorPoint.TYPICAL_ITERATIONS);
    for (int round = 0; round < ROUNDS && fits(); round++) {
      Columns working = columns.columns();
      Reduced reduced = columns.reduce(working, rows.count() + 1);
      rows.fill(reduced, working, y, pull);
      InteriorPoint solution = new InteriorPoint(reduced, layout.context());
      int iterations = solution.solve(gap, Math.min(1e-10, 1e-3 * tolerance) * certifier.size());
      spent += cost(rows.count(), working.count(), iterations);
      columns.spread(solution, reduced, working, gap, found);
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
      columns.select(found, working);
      columns.widen(2 * violated + extra / 2);
      if (cost(rows.count(), columns.count(), iterations) > 3 * first + SLIGHT) {
        return;
      }
    }
  }

  /** At least half as many rows again as columns, and more while they cost little beside a step. */
  private int height(int width) {
    double cheap =
        Math.max(SLIGHT, 8 * layout.stepWork())
            / cost(1, width, InteriorPoint.TYPICAL_ITERATIONS, 0);
    cheap = layout.isDistributed() ? Math.min(cheap, FETCHED / width) : cheap;
    return (int) Math.min((double) layout.rows(), Math.max(1.5 * width + 20, cheap));
  }

  private boolean isDue(int height, int width, double work) {
    double cost = cost(height, width, InteriorPoint.TYPICAL_ITERATIONS);
    return width <= MOST_COLUMNS && cost / 4 + 2 * spent <= Math.max(work, SLIGHT);
  }

  private boolean fits() {
    double entries = (3.0 * rows.count() + 2.0 * columns.count()) * columns.count();
    return columns.count() <= MOST_COLUMNS
        && entries < Math.min(2e8, Runtime.getRuntime().maxMemory() / 40.0);
  }

  private double cost(double height, double width, int iterations) {
    return cost(height, width, iterations, width / 3) + 6 * layout.stepWork();
  }

  /** In the units of {@link Layout#stepWork}; a factorisation costs as much as some more rows. */
  private static double cost(double height, double width, int iterations, double more) {
    return iterations * ((height + more) * width * width / 4 + height * (8 * width + 300));
  }
}
