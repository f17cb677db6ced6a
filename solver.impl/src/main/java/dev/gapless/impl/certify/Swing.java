package dev.gapless.impl.certify;

import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The size of what cancels inside the objective's functions. Where the data give the objective no
 * size, as in {@code ‖Dx‖} whose optimum is 0, only this tells rounding from a gap.
 */
final class Swing {
  private static final double MOVE = 1e-3;

  private Swing() {}

  /**
   * The change of the finite functions when each entry moves by a small share of itself, per share.
   *
   * @param unit stands in for the entries of a point that is all zeros
   */
  static double at(Layout layout, BlockVector x, double unit) {
    BlockVector moved = x.like();
    double instead = x.norm() == 0 ? unit : 0;
    SplittableRandom random = new SplittableRandom(1);
    for (VariableBlock variable : layout.variables()) {
      double[] entries = x.entries(variable.index());
      Arrays.setAll(
          moved.entries(variable.index()),
          j -> entries[j] + (random.nextBoolean() ? MOVE : -MOVE) * (entries[j] + instead));
    }
    double change = Math.abs(value(layout, moved) - value(layout, x)) / MOVE;
    return Double.isFinite(change) ? change : 0;
  }

  private static double value(Layout layout, BlockVector x) {
    TileTask value =
        (block, v, from, to, sums) ->
            sums[0] += block.traits().isFinite() ? block.function().value(v[0], from, to) : 0;
    BlockVector residual = layout.termVector();
    layout.residual(x, residual);
    return layout.dual().run(value, 1, residual).get(0) + layout.primal().run(value, 1, x).get(0);
  }
}
