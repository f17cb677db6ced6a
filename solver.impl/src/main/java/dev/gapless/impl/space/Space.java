package dev.gapless.impl.space;

import dev.gapless.impl.space.Instruction.Op;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The primal or the dual blocks, with the tape of what is still to be done to their vectors. A
 * product reads a vector of the other space, so each tape is flushed before the other one could
 * change what it reads.
 */
public final class Space {
  /** The most instructions in one pass. */
  static final int TAPE = 32;

  private final List<? extends Block> blocks;
  private final Pass[] passes;
  private final Instruction[] tape = new Instruction[TAPE];
  private final BlockVector none;
  private @Nullable Space other;
  private boolean readsOther;
  private int length;

  Space(List<? extends Block> blocks) {
    this.blocks = blocks;
    passes = new Pass[blocks.size()];
    for (int i = 0; i < passes.length; i++) {
      passes[i] = new Pass(blocks.get(i));
    }
    none = new BlockVector(this, new double[0][]);
    for (int k = 0; k < TAPE; k++) {
      tape[k] = new Instruction(none);
    }
  }

  void pairWith(Space partner) {
    other = partner;
    partner.other = this;
  }

  /** A new vector of zeros over all blocks. */
  public BlockVector vector() {
    return vector(index -> true);
  }

  /** A new vector of zeros over some blocks. Whatever is done to it concerns those alone. */
  public BlockVector vector(IntPredicate included) {
    double[][] parts = new double[blocks.size()][];
    for (int i = 0; i < parts.length; i++) {
      Site site = blocks.get(i).site();
      parts[i] =
          !included.test(i)
              ? BlockVector.ABSENT
              : site != null ? site.allocate() : new double[blocks.get(i).size()];
    }
    return new BlockVector(this, parts);
  }

  /** Records a task on the blocks of the first vector, which the others must have too. */
  public Sums run(TileTask task, int sums, BlockVector... vectors) {
    Sums result = new Sums(task, sums, vectors);
    record(Op.TASK, vectors[0]).sums = result;
    return result;
  }

  /** Records {@code out += a l}, for the costs or offsets {@code l}, perhaps times the weights. */
  public void shift(double a, boolean weighted, BlockVector out) {
    record(Op.SHIFT, a, weighted, out);
  }

  /** Records the prox of each block's function, with steps that its weights multiply. */
  public void prox(double step, BlockVector out) {
    record(Op.PROX, step, true, out);
  }

  /** Records the prox of each block's conjugate, with steps that its weights multiply. */
  public void proxConjugate(double step, BlockVector out) {
    record(Op.PROX_CONJUGATE, step, true, out);
  }

  /** Records the gradient of each block's function, in place. */
  public void gradient(BlockVector out) {
    record(Op.GRADIENT, out);
  }

  void product(double a, BlockVector operand, boolean weighted, boolean add, BlockVector out) {
    operand.space.flush();
    Instruction instruction = record(Op.PRODUCT, out);
    instruction.a = a;
    instruction.b = add ? 1 : 0;
    instruction.weighted = weighted;
    instruction.x = operand;
    readsOther = true;
  }

  private void record(Op op, double a, boolean weighted, BlockVector out) {
    Instruction instruction = record(op, out);
    instruction.a = a;
    instruction.weighted = weighted;
  }

  Instruction record(Op op, BlockVector out) {
    requireOwn(out);
    if (other != null && other.readsOther) {
      other.flush();
    }
    if (length == TAPE) {
      flush();
    }
    Instruction instruction = tape[length++];
    instruction.op = op;
    instruction.out = out;
    return instruction;
  }

  @SuppressWarnings("ReferenceEquality")
  void requireOwn(BlockVector vector) {
    if (vector.space != this) {
      throw new IllegalArgumentException("a primal and a dual vector were mixed up");
    }
  }

  /** Carries out the tape. If that throws, the rest of the tape is dropped. */
  public void flush() {
    if (length == 0) {
      return;
    }
    try {
      for (Pass pass : passes) {
        pass.run(tape, length);
      }
    } finally {
      for (int k = 0; k < length; k++) {
        Sums sums = tape[k].sums;
        if (sums != null) {
          sums.done = true;
        }
        tape[k].release(none);
      }
      length = 0;
      readsOther = false;
    }
  }

  /**
   * Carries out all that reads or writes this space's vectors, so that their arrays may be used.
   */
  void settle() {
    if (other != null && other.readsOther) {
      other.flush();
    }
    flush();
  }

  /** The blocks. */
  public List<? extends Block> blocks() {
    return blocks;
  }
}
