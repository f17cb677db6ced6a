package dev.gapless.impl.certify;

import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import java.util.function.Supplier;

/**
 * How good a primal point is.
 *
 * @param objective without the constant; a violated term counts at the nearest point of its domain
 * @param residual the worst violation of a term or of a row, relative to the sizes in it
 * @param misfit {@code Σ |y_i| |violation_i|}: by how much the violations may flatter the objective
 * @param magnitude the sum of the sizes of the objective's parts, which sets its rounding
 */
record PrimalMeasure(double objective, double residual, double misfit, double magnitude) {
  private static final int VALUE = 0;
  private static final int MAGNITUDE = 1;
  private static final int VIOLATION = 2;
  private static final int MISFIT = 3;
  private static final int SIZE = 4;
  private static final int SQUARE = 2;

  /**
   * Records the sums for {@code x}, whose residual {@code Kx − b} is {@code r}. They are read
   * later, so that the dual side can join the same pass.
   *
   * @param inside scratch over the terms that are not finite
   * @param y multipliers over at least those terms
   */
  static Supplier<PrimalMeasure> of(
      Layout layout,
      Yardstick yardstick,
      BlockVector x,
      BlockVector r,
      BlockVector inside,
      BlockVector y) {
    Sums losses = layout.dual().run(Part.LOSS, 1, r.view(block -> !inside.has(block)));
    Sums constraints = layout.dual().run(Part.CONSTRAINT, 5, inside, r, y);
    // The multipliers are about to take the residual's place.
    double worstRow = yardstick.worstRow(x, r, inside);
    return () -> read(layout, yardstick, x, losses, constraints, worstRow);
  }

  private static PrimalMeasure read(
      Layout layout,
      Yardstick yardstick,
      BlockVector x,
      Sums losses,
      Sums constraints,
      double worstRow) {
    Sums own = layout.primal().run(Part.VARIABLE, 3, x);
    double magnitude = own.get(MAGNITUDE);
    double residual = worstRow;
    for (TermBlock term : layout.terms()) {
      int i = term.index();
      magnitude += Math.abs(losses.get(i, VALUE) + constraints.get(i, VALUE));
      if (constraints.get(i, VIOLATION) != 0) {
        double size = Math.max(Math.sqrt(constraints.get(i, SIZE)), yardstick.imageSize(term, x));
        residual = Math.max(residual, Math.sqrt(constraints.get(i, VIOLATION)) / size);
      }
    }
    yardstick.watchPrimal(magnitude);
    double objective = own.get(VALUE) + losses.get(VALUE) + constraints.get(VALUE);
    return new PrimalMeasure(
        Double.isFinite(own.get(SQUARE)) ? objective : Double.NaN,
        residual,
        constraints.get(MISFIT),
        magnitude);
  }

  private enum Part implements TileTask {
    LOSS {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        sums[VALUE] += block.function().value(vectors[0], from, to);
      }
    },
    CONSTRAINT {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        double[] inside = vectors[0];
        double[] r = vectors[1];
        double[] y = vectors[2];
        System.arraycopy(r, from, inside, from, to - from);
        if (block.traits().isSet()) {
          block.function().prox(1, inside, from, to);
        } else {
          sums[VALUE] += Points.enterDomain(block, inside, from, to);
        }
        for (int i = from; i < to; i++) {
          double violation = r[i] - inside[i];
          double size =
              Math.max(Math.abs(r[i] + block.linear(i)), Math.abs(inside[i] + block.linear(i)));
          sums[VIOLATION] += violation * violation;
          sums[MISFIT] += Math.abs(y[i] * violation);
          sums[SIZE] += size * size;
        }
      }
    },
    VARIABLE {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        double[] x = vectors[0];
        double value = block.function().value(x, from, to);
        sums[VALUE] += value;
        sums[MAGNITUDE] += Math.abs(value);
        sums[SQUARE] += block.context().kernels().dot(x, from, x, from, to - from);
        double[] cost = block.linear();
        for (int i = from; cost != null && i < to; i++) {
          sums[VALUE] += cost[i] * x[i];
          sums[MAGNITUDE] += Math.abs(cost[i] * x[i]);
        }
      }
    }
  }

  /** How far rounding may have moved the objective. */
  double rounding() {
    return 2 * DualPoint.EPSILON * magnitude;
  }
}
