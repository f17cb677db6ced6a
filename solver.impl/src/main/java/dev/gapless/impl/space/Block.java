package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One variable or one term: its function, its linear part, and its weights in the metric. A weight
 * multiplies the step of its entry, and divides that entry's share of the inner product.
 */
public abstract class Block {
  private final int index;
  private final int size;
  private final ConvexFunction function;
  private final Traits traits;
  private final double @Nullable [] linear;
  private final Context context;
  private double weight = 1;
  private double @Nullable [] weights;

  Block(int index, int size, ConvexFunction function, double @Nullable [] linear, Context context) {
    this.index = index;
    this.size = size;
    this.function = function;
    this.traits = function.traits();
    this.linear = linear;
    this.context = context;
  }

  /** The place among the variables or the terms. */
  public final int index() {
    return index;
  }

  /** The number of entries. */
  public final int size() {
    return size;
  }

  /** {@code f} or {@code g}. */
  public final ConvexFunction function() {
    return function;
  }

  /** The function's traits. */
  public final Traits traits() {
    return traits;
  }

  /** The cost of a variable or the offset of a term; null for 0. */
  public final double @Nullable [] linear() {
    return linear;
  }

  /** One entry of the cost or the offset. */
  public final double linear(int i) {
    return linear == null ? 0 : linear[i];
  }

  /** Kernels and threads. */
  public final Context context() {
    return context;
  }

  /** The weight of one entry. */
  public final double weight(int i) {
    return weights == null ? weight : weights[i];
  }

  /** The weights, or null if they are all the same. */
  public final double @Nullable [] weights() {
    return weights;
  }

  /** Gives all entries one weight. */
  public final void setWeight(double value) {
    weight = value;
    weights = null;
  }

  /** Gives each entry its own weight; the function must be elementwise. */
  public final void setWeights(double[] values) {
    weight = 1;
    weights = values;
  }

  /** The least weight. */
  public final double minWeight() {
    return weights == null ? weight : Arrays.stream(weights).min().orElse(1);
  }

  /** The greatest weight. */
  public final double maxWeight() {
    return weights == null ? weight : Arrays.stream(weights).max().orElse(1);
  }

  /** The link to the machines that hold the block's entries; null if they are here. */
  @Nullable Site site() {
    return null;
  }

  /** The block's share of the operator. */
  public abstract List<Coupling> couplings();

  abstract Tiling tiling();

  /** Carries out the products that cannot be tiled. */
  abstract void prepareProducts(BlockVector operand);

  /** Adds {@code scale} times the block's product with the operand to a range. */
  abstract void addProducts(double scale, BlockVector operand, double[] out, int from, int to);

  /** Adds a range's contribution to the partial adjoints of its chunk. */
  abstract void scatter(double[] y, BlockVector target, int chunk, int from, int to);
}
