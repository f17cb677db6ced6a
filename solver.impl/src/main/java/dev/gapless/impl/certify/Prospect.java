package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * What kind of proof a problem admits.
 *
 * @param provable whether a finite bound is to be expected from any good dual point
 * @param tight the columns whose dual constraint no shrinking can meet, such as a free variable's
 * @param repairable whether multipliers can be repaired
 * @param constantObjective whether the problem only asks for a feasible point
 */
record Prospect(boolean provable, int tight, boolean repairable, boolean constantObjective) {

  static Prospect of(Layout layout) {
    int tight = 0;
    boolean roomy = true;
    boolean constant = layout.terms().stream().allMatch(term -> term.traits().isSet());
    for (VariableBlock variable : layout.variables()) {
      double[] cost = variable.linear();
      constant &=
          (variable.isFree() || variable.traits().isSet())
              && (cost == null || Arrays.stream(cost).allMatch(c -> c == 0));
      if (variable.traits().strongConvexity() > 0) {
        continue;
      }
      int own = 0;
      for (int j = 0; j < variable.size(); j++) {
        own += Repair.isTight(variable, j) ? 1 : 0;
      }
      tight += own;
      roomy &= own > 0 ? variable.traits().isElementwise() : hasRoom(variable);
    }
    boolean repairable = layout.hasMatrices() && Repair.canFix(tight);
    boolean finite = layout.terms().stream().allMatch(term -> term.traits().isFinite());
    return new Prospect(
        roomy && (tight == 0 || (finite && repairable)), tight, repairable, constant);
  }

  /** Whether the conjugate is finite all around {@code −c}, as far as a few directions show. */
  private static boolean hasRoom(VariableBlock variable) {
    double[] w = new double[variable.size()];
    for (int probe = 0; probe < 2; probe++) {
      SplittableRandom random = new SplittableRandom(1);
      double sign = probe == 0 ? 1 : -1;
      Arrays.setAll(
          w,
          j ->
              -variable.linear(j)
                  + sign
                      * (random.nextDouble() - 0.3)
                      * (1e-60 + 1e-9 * Math.abs(variable.linear(j))));
      if (!Double.isFinite(variable.function().conjugate(w))) {
        return false;
      }
    }
    return true;
  }

  /** The bound that {@code y = 0} gives, or −∞. Both vectors hold zeros. */
  static double boundAtZero(Layout layout, BlockVector w, BlockVector y) {
    TileTask conjugate =
        (block, v, from, to, sums) -> sums[0] += block.function().conjugate(v[0], from, to);
    layout.primal().shift(-1, false, w);
    double own = layout.primal().run(conjugate, 1, w).get(0);
    double terms = Double.isFinite(own) ? layout.dual().run(conjugate, 1, y).get(0) : own;
    double bound = -own - terms - 2 * ConvexFunction.SLACK * (Math.abs(own) + Math.abs(terms));
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }
}
