package dev.gapless.impl.metric;

import dev.gapless.impl.space.Block;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The weights of some blocks, as a key under which a factorisation is kept. */
final class Weights {
  private final double[][] values;

  private Weights(double[][] values) {
    this.values = values;
  }

  static Weights of(List<? extends Block> blocks) {
    double[][] values = new double[2 * blocks.size()][];
    for (int k = 0; k < blocks.size(); k++) {
      Block block = blocks.get(k);
      double[] own = block.weights();
      values[2 * k] = new double[] {block.index()};
      values[2 * k + 1] = own != null ? own : new double[] {block.weight(0)};
    }
    return new Weights(values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Weights weights && Arrays.deepEquals(values, weights.values);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(values);
  }
}
