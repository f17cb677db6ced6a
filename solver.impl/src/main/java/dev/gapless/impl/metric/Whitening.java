package dev.gapless.impl.metric;

import dev.gapless.api.Context;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import java.util.List;

/**
 * A way to solve with {@code G = Σ K_iᵀ W_i K_i + D}, where {@code W_i} are the weights of the
 * terms and {@code D} those of the variables' copies. Work is counted as in {@link
 * Layout#stepWork}.
 */
interface Whitening {
  /** Blocked products of matrices do this many multiplications in the time of one that streams. */
  double BLOCKED_SPEED = 4;

  /** The work before the first step. */
  double setUpWork();

  /** The work of one solve. */
  double solveWork();

  /** Whether it saves enough steps to be considered at all. */
  default boolean helps() {
    return true;
  }

  /** Whether each entry of an elementwise block may have its own weight. */
  default boolean takesEntryWeights() {
    return true;
  }

  /** The least {@code sqrt(D_j / G_jj)} at which the solve is still accurate. */
  default double leastDamping() {
    return 1e-5;
  }

  /**
   * Factorises.
   *
   * @param terms the terms that are part of {@code G}, with their weights set
   * @param diagonal {@code D}, for all variables laid end to end
   */
  Inverse factor(List<TermBlock> terms, double[] diagonal, Context context);

  /** {@code G⁻¹}. */
  interface Inverse {
    /** Replaces {@code w}, which holds all variables end to end, by {@code G⁻¹w}. */
    void solve(double[] w);
  }

  /** Whether this many doubles fit in an array, and leave most of the heap to the rest. */
  static boolean fits(double entries) {
    return entries < 1e8 && 8 * entries < 0.3 * Runtime.getRuntime().maxMemory();
  }
}
