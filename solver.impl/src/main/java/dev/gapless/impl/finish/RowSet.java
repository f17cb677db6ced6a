package dev.gapless.impl.finish;

import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Cutoff;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.RowsQuery;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import java.util.ArrayList;
import java.util.List;

/**
 * The rows that are still in doubt. Every other row is taken to stay on its side of its kink, and
 * all those together become one row, which keeps the small problem bounded.
 */
final class RowSet {
  /** The entries that are worth fetching from a cluster: 16 MB. */
  static final double FETCHED = 2e6;

  /**
   * What comes before a row's entries when it is fetched: its index, slopes, residual and
   * multiplier.
   */
  private static final int HEAD = 5;

  private final Layout layout;
  private final BlockVector kinks;
  private final BlockVector residual;
  private final BlockVector scratch;

  /** 0 for a row in doubt, and otherwise the sign of its residual. */
  private final BlockVector sides;

  private final List<List<double[]>> fetched = new ArrayList<>();
  private int count;

  RowSet(Layout layout, BlockVector kinks) {
    this.layout = layout;
    this.kinks = kinks;
    residual = kinks.like();
    scratch = kinks.like();
    sides = kinks.like();
  }

  int count() {
    return count;
  }

  /** Takes the residuals, measured from the kinks, at a point. */
  void moveTo(BlockVector x) {
    layout.residual(x, residual);
    residual.add(-1, kinks);
  }

  /** Begins with the rows whose multipliers are inside their range, and the nearest others. */
  void select(BlockVector y, int wanted) {
    layout.dual().run(Step.BEGIN, 0, sides, residual, y);
    widen(wanted);
  }

  /** Counts the rows that have crossed their kink, and puts them in doubt. */
  int addCrossed() {
    return (int) layout.dual().run(Step.CROSS, 1, sides, residual).get(0);
  }

  /** Adds the rows nearest to their kinks, until about this many are in doubt. */
  void widen(int wanted) {
    layout.dual().run(Step.SCORE, 0, scratch, sides, residual);
    Cutoff cutoff = Cutoff.of(layout, scratch, wanted);
    count = (int) Math.min(Integer.MAX_VALUE, cutoff.count());
    layout.dual().run(new Doubt(cutoff.score()), 0, sides, scratch);
  }

  /** Writes the rows in doubt, and after them the one that stands for the rest. */
  void fill(Reduced reduced, Columns columns, BlockVector y, BlockVector pull) {
    Sums rest = layout.dual().run(Step.ENDS, 2, scratch, sides, residual, y);
    layout.adjoint(1, scratch, false, false, pull);
    double[] all = new double[layout.columns()];
    layout.flatten(pull, all);
    int n = columns.count();
    for (int k = 0; k < n; k++) {
      reduced.entries[count * n + k] = all[columns.get(k)];
    }
    reduced.setRow(count, 0, 1, rest.get(0), 1);
    reduced.settled = (double) Math.max(1, layout.rows() - count);
    fetched.clear();
    int row = 0;
    for (TermBlock term : layout.terms()) {
      double open = Slopes.open(Math.sqrt(rest.get(term.index(), 1)));
      fetched.add(layout.gather(term, new Fetch(columns), sides, residual, y));
      for (double[] part : fetched.get(term.index())) {
        for (int at = 0; at < part.length; at += HEAD + n, row++) {
          reduced.setRow(
              row,
              Slopes.close(part[at + 1], open),
              Slopes.close(part[at + 2], open),
              part[at + 3],
              part[at + 4]);
          System.arraycopy(part, at + HEAD, reduced.entries, row * n, n);
        }
      }
    }
  }

  /** A lasting number for each row that was last written, in ascending order. */
  long[] keys(int columns) {
    long[] keys = new long[count];
    long piece = 0;
    int row = 0;
    for (List<double[]> term : fetched) {
      for (double[] part : term) {
        for (int at = 0; at < part.length; at += HEAD + columns) {
          keys[row++] = piece << 32 | (long) part[at];
        }
        piece++;
      }
    }
    return keys;
  }

  /**
   * Writes the multipliers of a solution: the ends of their ranges, except for the rows in doubt.
   */
  void spread(Solution solution, int columns, BlockVector y) {
    y.set(solution.multiplier(count), scratch);
    int row = 0;
    for (TermBlock term : layout.terms()) {
      List<double[]> values = new ArrayList<>();
      for (double[] part : fetched.get(term.index())) {
        double[] pairs = new double[2 * (part.length / (HEAD + columns))];
        for (int k = 0; k < pairs.length; k += 2) {
          pairs[k] = part[k / 2 * (HEAD + columns)];
          pairs[k + 1] = solution.multiplier(row++);
        }
        values.add(pairs);
      }
      layout.assign(term, values, y);
    }
  }

  private record Fetch(Columns columns) implements RowsQuery {
    @Override
    public double[] run(TermBlock term, double[][] vectors) {
      double[] sides = vectors[0];
      int count = 0;
      for (double side : sides) {
        count += side == 0 ? 1 : 0;
      }
      int width = HEAD + columns.count();
      double[] rows = new double[count * width];
      List<Coupling> couplings = term.couplings();
      for (int i = 0, at = 0; i < sides.length; i++) {
        if (sides[i] == 0) {
          rows[at] = i;
          rows[at + 1] = term.function().minSlope(i);
          rows[at + 2] = term.function().maxSlope(i);
          rows[at + 3] = vectors[1][i];
          rows[at + 4] = vectors[2][i];
          columns.addRow(couplings, i, 1, rows, at + HEAD);
          at += width;
        }
      }
      return rows;
    }
  }

  private record Doubt(double cutoff) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      for (int i = from; i < to; i++) {
        vectors[0][i] = vectors[1][i] < cutoff ? 0 : vectors[0][i];
      }
    }
  }

  /** A row with no range at all, as one of weight 0, has this side, and is never in doubt. */
  private static final double IDLE = 2;

  private enum Step implements TileTask {
    BEGIN {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
          double low = block.function().minSlope(i);
          double high = block.function().maxSlope(i);
          double r = vectors[1][i];
          double end = r > 0 ? high : low;
          boolean agreed =
              Math.abs(vectors[2][i] - end)
                  <= 1e-9 * Math.min(high - low, Math.abs(end) + Math.abs(vectors[2][i]));
          vectors[0][i] = low == high ? IDLE : agreed && Double.isFinite(end) ? Math.signum(r) : 0;
        }
      }
    },
    CROSS {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        double[] sides = vectors[0];
        for (int i = from; i < to; i++) {
          if (sides[i] != IDLE && sides[i] * vectors[1][i] < 0) {
            sides[i] = 0;
            sums[0]++;
          }
        }
      }
    },
    SCORE {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
          vectors[0][i] =
              vectors[1][i] == IDLE ? Double.NaN : Math.abs(vectors[1][i] * vectors[2][i]);
        }
      }
    },
    /** The settled rows' multipliers; sums their value, and all multipliers' squares. */
    ENDS {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        for (int i = from; i < to; i++) {
          double side = vectors[1][i];
          vectors[0][i] =
              side == 0
                  ? 0
                  : side > 0 ? block.function().maxSlope(i) : block.function().minSlope(i);
          sums[0] += vectors[0][i] * vectors[2][i];
          sums[1] += vectors[3][i] * vectors[3][i];
        }
      }
    }
  }
}
