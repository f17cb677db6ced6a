package dev.gapless.impl.space;

import dev.gapless.api.method.Vector;
import dev.gapless.impl.space.Instruction.Op;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** One array for each of some blocks of a space. Its arithmetic goes on the space's tape. */
public final class BlockVector implements Vector {
  /** Stands for a block that the vector does not have. */
  static final double[] ABSENT = {};

  final Space space;
  private final double[][] parts;
  private @Nullable ToDoubleBiFunction<BlockVector, BlockVector> innerProduct;
  private BlockVector @Nullable [] views;

  BlockVector(Space space, double[][] parts) {
    this.space = space;
    this.parts = parts;
  }

  /** Replaces the weighted inner product, for a metric that is not diagonal. */
  public BlockVector measuredBy(ToDoubleBiFunction<BlockVector, BlockVector> product) {
    innerProduct = product;
    return this;
  }

  int blocks() {
    return parts.length;
  }

  /** Whether the vector has entries in this block. */
  public boolean has(int block) {
    return parts[block].length > 0;
  }

  double[] part(int block) {
    return parts[block];
  }

  /** The same arrays, with only some of the blocks. */
  public BlockVector view(IntPredicate included) {
    double[][] some = new double[parts.length][];
    for (int i = 0; i < some.length; i++) {
      some[i] = included.test(i) ? parts[i] : ABSENT;
    }
    return new BlockVector(space, some);
  }

  /** A new vector of zeros with the same blocks. */
  public BlockVector like() {
    return space.vector(this::has);
  }

  @Override
  public BlockVector block(int index) {
    if (views == null) {
      views = new BlockVector[parts.length];
      Arrays.setAll(views, i -> view(block -> block == i));
    }
    return views[index];
  }

  @Override
  public double[] entries(int index) {
    if (has(index) && space.blocks().get(index).site() != null) {
      throw new IllegalStateException("these entries lie on other machines");
    }
    space.settle();
    return parts[index];
  }

  private BlockVector own(Vector vector) {
    BlockVector own = (BlockVector) vector;
    space.requireOwn(own);
    return own;
  }

  @Override
  public void clear() {
    space.record(Op.CLEAR, this);
  }

  @Override
  public void set(double a, Vector x) {
    combine(Op.SCALE, a, x, 0, x, 0, x);
  }

  @Override
  public void set(double a, Vector x, double b, Vector y) {
    combine(Op.PAIR, a, x, b, y, 0, x);
  }

  @Override
  public void set(double a, Vector x, double b, Vector y, double c, Vector z) {
    combine(Op.TRIPLE, a, x, b, y, c, z);
  }

  private void combine(Op op, double a, Vector x, double b, Vector y, double c, Vector z) {
    Instruction instruction = space.record(op, this);
    instruction.a = a;
    instruction.b = b;
    instruction.c = c;
    instruction.x = own(x);
    instruction.y = own(y);
    instruction.z = own(z);
  }

  @Override
  public double dot(Vector other) {
    if (innerProduct != null) {
      return innerProduct.applyAsDouble(this, own(other));
    }
    return space.run(Reduction.DOT, 1, this, own(other)).get(0);
  }

  @Override
  public double distance(Vector other) {
    if (innerProduct != null) {
      BlockVector difference = like().measuredBy(innerProduct);
      difference.set(1, this, -1, other);
      return difference.norm();
    }
    return Math.sqrt(space.run(Reduction.SQUARED_DISTANCE, 1, this, own(other)).get(0));
  }

  private enum Reduction implements TileTask {
    DOT {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        double[] x = vectors[0];
        double[] y = vectors[1];
        double[] weights = block.weights();
        if (weights == null) {
          sums[0] += block.context().kernels().dot(x, from, y, from, to - from) / block.weight(0);
          return;
        }
        double sum = 0;
        for (int i = from; i < to; i++) {
          sum += x[i] * y[i] / weights[i];
        }
        sums[0] += sum;
      }
    },
    SQUARED_DISTANCE {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        double[] x = vectors[0];
        double[] y = vectors[1];
        double sum = 0;
        for (int i = from; i < to; i++) {
          sum += (x[i] - y[i]) * (x[i] - y[i]) / block.weight(i);
        }
        sums[0] += sum;
      }
    }
  }
}
