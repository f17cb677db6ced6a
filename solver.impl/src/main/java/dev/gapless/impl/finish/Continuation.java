package dev.gapless.impl.finish;

import dev.gapless.impl.certify.Certifier;
import dev.gapless.impl.certify.Effort;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Memo;

/**
 * Carries the answer to a piecewise linear problem over to the next one, as along a path of λ.
 * Neither a first-order nor an interior-point method gains much from such a start, but its vertex
 * is few {@link Simplex} steps from the new one. They are taken on the rows and columns near their
 * kinks, and the basis is kept from solve to solve.
 */
final class Continuation {
  private static final int ROUNDS = 10;

  /** The fewest rows to take beside those of the basis. */
  private static final int FEW = 100;

  /** What one solve leaves to the next. */
  private static final class Trail {
    Basis basis = Basis.EMPTY;

    /** The rows to take beside those of the basis. */
    int loose = FEW;

    /** The solves to leave to the method; each failure doubles them. */
    int pause;

    int nextPause;
  }

  private final Layout layout;
  private final Certifier certifier;
  private final RowSet rows;
  private final ColumnSet columns;
  private final Trail trail;
  private double budget;
  private int rounds;

  Continuation(Layout layout, Certifier certifier, RowSet rows, ColumnSet columns, Memo memo) {
    this.layout = layout;
    this.certifier = certifier;
    this.rows = rows;
    this.columns = columns;
    trail = memo.get("vertex", "", Trail.class, Trail::new);
  }

  /**
   * Hands what it finds to the certifier, and may overwrite the start.
   *
   * @return the small problems that it solved, at most {@code most}
   */
  int run(BlockVector x, BlockVector y, long most) {
    if (trail.pause > 0) {
      trail.pause--;
      return 0;
    }
    if (!Double.isFinite(x.norm() + y.norm())) {
      return 0;
    }
    columns.select(x, trail.basis.columns);
    // About what the method and its finish would take.
    double step = layout.stepWork();
    int width = columns.count() + 10;
    budget =
        4 * Reduced.SLIGHT
            + 50 * step
            + Math.min(200 * step, InteriorPoint.work(2.0 * width, width));
    // A column that is not in the basis yet takes a pivot of its own.
    if ((double) width * width * (columns.count() - trail.basis.size()) > budget / 2) {
      return 0;
    }
    if (walk(x, y, Math.min(most, ROUNDS))) {
      trail.nextPause = 0;
      trail.loose = rounds > 1 ? trail.loose : Math.max(FEW, trail.loose - trail.loose / 8);
    } else {
      trail.basis = Basis.EMPTY;
      trail.loose = Math.max(FEW, trail.loose / 4);
      trail.pause = trail.nextPause;
      trail.nextPause = 2 * trail.nextPause + 1;
    }
    return rounds;
  }

  private boolean walk(BlockVector x, BlockVector y, long most) {
    BlockVector pull = x.like();
    BlockVector found = x.like();
    BlockVector multipliers = y.like();
    widenColumns(y, pull);
    rows.moveTo(x);
    while (rounds < most && budget > 0) {
      rows.select(y, trail.basis.size() + trail.loose);
      if (!Reduced.fits(rows.count(), columns.count())
          || (layout.isDistributed() && (double) rows.count() * columns.count() > RowSet.FETCHED)) {
        return false;
      }
      rounds++;
      Columns working = columns.columns();
      Reduced reduced = columns.reduce(working, rows.count() + 1);
      rows.fill(reduced, working, y, pull);
      long[] keys = rows.keys(working.count());
      Basis basis = trail.basis.inward(keys, working);
      Simplex simplex = new Simplex(reduced, basis, layout.context());
      boolean solved = simplex.solve(budget);
      budget -= simplex.work();
      int crossed = Integer.MAX_VALUE;
      if (solved) {
        columns.spread(simplex, reduced, working, found);
        rows.spread(simplex, working.count(), multipliers);
        if (!certifier.check(found, multipliers, 0, Effort.LEAST)) {
          return false;
        }
        basis = simplex.basis().outward(keys, working);
        if (certifier.isOptimal()) {
          trail.basis = basis;
          return true;
        }
        rows.moveTo(found);
        crossed = rows.addCrossed();
      }
      if (crossed > trail.loose / 2) {
        // Too few rows let the point go astray, so it goes back.
        trail.loose = (int) Math.min(layout.rows(), 4L * trail.loose);
        rows.moveTo(x);
        continue;
      }
      trail.basis = basis;
      trail.loose += crossed > 0 ? trail.loose / 4 + 2 * crossed : 0;
      x.set(found);
      y.set(multipliers);
      columns.select(x, basis.columns);
      if (widenColumns(y, pull) + crossed == 0) {
        // Only rounding is left, which a repair may take out.
        certifier.offer(x, y);
        return certifier.isOptimal();
      }
    }
    return false;
  }

  /** Adds the columns that the multipliers pull off their kinks, which it counts, and some more. */
  private int widenColumns(BlockVector y, BlockVector pull) {
    layout.adjoint(-1, y, false, false, pull);
    int violated = columns.violated(pull);
    columns.widen(3 * violated + 10 + columns.count() / 3);
    return violated;
  }
}
