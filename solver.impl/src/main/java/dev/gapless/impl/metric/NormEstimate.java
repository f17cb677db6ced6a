package dev.gapless.impl.metric;

import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** An upper bound on the norm of part of the operator, in the blocks' current weights. */
public final class NormEstimate {
  private static final int MAX_STEPS = 60;

  /** The estimate approaches the norm from below. */
  private static final double MARGIN = 1.01;

  private NormEstimate() {}

  /** The norm of the map from some variables to some terms; 0 if they are not coupled. */
  public static double of(Layout layout, IntPredicate variables, IntPredicate terms) {
    double squares = 0;
    Set<Integer> touched = new HashSet<>();
    int links = 0;
    for (TermBlock term : layout.terms()) {
      for (Coupling coupling : term.couplings()) {
        VariableBlock variable = layout.variables().get(coupling.variable());
        if (terms.test(term.index()) && variables.test(variable.index()) && term.size() > 0) {
          boolean uniform = term.weights() == null && variable.weights() == null;
          double norm = uniform ? coupling.scale() * coupling.operator().norm() : Double.NaN;
          squares += norm * norm * term.maxWeight() * variable.maxWeight();
          touched.add(term.index());
          links++;
        }
      }
    }
    // Known norms give a bound that is nearly sharp for one link, or for a short stack of them.
    if (!Double.isNaN(squares) && links == touched.size() && links <= 2) {
      return Math.sqrt(squares);
    }
    BlockVector image = layout.dual().vector(block -> layout.isTerm(block) && terms.test(block));
    return Math.sqrt(
        squared(
            layout,
            () -> layout.primal().vector(variables),
            (x, out) -> {
              layout.apply(1, x, true, false, image);
              layout.adjoint(1, image, true, true, out);
            }));
  }

  /**
   * An upper bound on the largest eigenvalue of a self-adjoint map.
   *
   * @param map adds the image of its first argument to its second
   */
  static double squared(
      Layout layout, Supplier<BlockVector> vectors, BiConsumer<BlockVector, BlockVector> map) {
    return MARGIN * MARGIN * lanczos(layout, vectors.get(), vectors.get(), map);
  }

  /** The largest eigenvalue of {@code KᵀK}, which Lanczos finds far sooner than power iteration. */
  private static double lanczos(
      Layout layout,
      BlockVector start,
      BlockVector zeros,
      BiConsumer<BlockVector, BlockVector> map) {
    SplittableRandom random = new SplittableRandom(1);
    for (VariableBlock variable : layout.variables()) {
      Arrays.setAll(
          start.entries(variable.index()),
          i -> (random.nextDouble() - 0.45) * Math.sqrt(variable.weight(i)));
    }
    BlockVector current = start;
    BlockVector next = zeros;
    double[] diagonal = new double[MAX_STEPS];
    double[] beside = new double[MAX_STEPS + 1];
    double length = current.norm();
    double[] largest = new double[MAX_STEPS];
    int k = 0;
    for (; k < MAX_STEPS && length > 0; k++) {
      layout.context().checkStop();
      current.set(1 / length, current);
      next.set(-beside[k], next);
      map.accept(current, next);
      diagonal[k] = next.dot(current);
      next.add(-diagonal[k], current);
      length = next.norm();
      beside[k + 1] = length;
      largest[k] = largestEigenvalue(diagonal, beside, k + 1);
      if (length <= 1e-10 * largest[k] || (k >= 12 && largest[k] <= 1.0005 * largest[k - 6])) {
        return largest[k];
      }
      BlockVector spare = current;
      current = next;
      next = spare;
    }
    return k == 0 ? 0 : largest[k - 1];
  }

  /** Bisection on the signs of the pivots of a tridiagonal matrix, shifted. */
  private static double largestEigenvalue(double[] diagonal, double[] beside, int order) {
    double low = 0;
    double high = 0;
    for (int i = 0; i < order; i++) {
      high = Math.max(high, diagonal[i] + beside[i] + beside[i + 1]);
    }
    for (int halving = 0; halving < 30; halving++) {
      double middle = (low + high) / 2;
      double pivot = 1;
      for (int i = 0; i < order && pivot > 0; i++) {
        pivot = middle - diagonal[i] - beside[i] * beside[i] / pivot;
      }
      if (pivot > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
