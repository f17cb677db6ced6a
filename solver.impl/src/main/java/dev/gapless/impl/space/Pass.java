package dev.gapless.impl.space;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Instruction.Op;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a tape on one block. All instructions that can work on a range are applied to one
 * tile before the next is touched; one that needs the whole block cuts the tape in two.
 */
final class Pass implements IntConsumer {
  private final Block block;
  private final Tiling tiling;
  private final int index;
  private final boolean separable;
  private final boolean tiledProducts;
  private final Instruction[] active = new Instruction[Space.TAPE];
  private final double[][][] operands = new double[Space.TAPE][][];
  private final double[][][] chunkSums = new double[Space.TAPE][][];
  private double[] scratch = {};
  private int count;

  Pass(Block block) {
    this.block = block;
    this.tiling = block.tiling();
    this.index = block.index();
    this.separable = block.traits().group() > 0;
    this.tiledProducts = block.couplings().stream().allMatch(coupling -> coupling.tiles != null);
  }

  void run(Instruction[] tape, int length) {
    Site site = block.site();
    if (site != null) {
      site.record((TermBlock) block, tape, length);
      return;
    }
    count = 0;
    for (int k = 0; k < length && block.size() > 0; k++) {
      Instruction instruction = tape[k];
      if (!instruction.out.has(index)) {
        continue;
      }
      if (!separable && usesFunction(instruction.op)) {
        sweep();
        admit(instruction);
        execute(0, 0, 0, block.size());
        finish();
        continue;
      }
      if (instruction.op == Op.PRODUCT && !tiledProducts) {
        sweep();
        block.prepareProducts(instruction.x);
      }
      admit(instruction);
    }
    sweep();
  }

  private static boolean usesFunction(Op op) {
    return op == Op.PROX || op == Op.PROX_CONJUGATE || op == Op.GRADIENT || op == Op.TASK;
  }

  private void admit(Instruction instruction) {
    Sums sums = instruction.sums;
    if (sums != null) {
      operands[count] = new double[sums.vectors.length][];
      for (int v = 0; v < sums.vectors.length; v++) {
        operands[count][v] = sums.vectors[v].part(index);
      }
      chunkSums[count] = new double[tiling.chunks][sums.width];
    } else if (instruction.op == Op.PRODUCT && instruction.b != 0 && weights(instruction) != null) {
      scratch = scratch.length == block.size() ? scratch : new double[block.size()];
    }
    active[count++] = instruction;
  }

  private void sweep() {
    if (count == 0) {
      return;
    }
    if (tiling.chunks == 1) {
      accept(0);
    } else {
      block.context().workers().run(tiling.chunks, this);
    }
    finish();
  }

  private void finish() {
    for (int k = 0; k < count; k++) {
      Sums sums = active[k].sums;
      if (sums != null) {
        for (double[] partial : chunkSums[k]) {
          for (int slot = 0; slot < sums.width; slot++) {
            sums.byBlock[index][slot] += partial[slot];
          }
        }
        Arrays.fill(operands[k], BlockVector.ABSENT);
      }
    }
    count = 0;
  }

  @Override
  public void accept(int chunk) {
    int end = tiling.start(chunk + 1);
    for (int from = tiling.start(chunk), to; from < end; from = to) {
      to = from + Math.min(end - from, tiling.tile);
      for (int k = 0; k < count; k++) {
        execute(k, chunk, from, to);
      }
    }
  }

  private double @Nullable [] weights(Instruction instruction) {
    return instruction.weighted ? block.weights() : null;
  }

  /** The instruction's factor, with the block's weight in it if that is one number. */
  private double factor(Instruction instruction) {
    return instruction.weighted && block.weights() == null
        ? instruction.a * block.weight(0)
        : instruction.a;
  }

  private void execute(int k, int chunk, int from, int to) {
    Instruction in = active[k];
    double[] out = in.out.part(index);
    switch (in.op) {
      case CLEAR -> Arrays.fill(out, from, to, 0);
      case SCALE -> Loops.scale(out, in.a, in.x.part(index), from, to);
      case PAIR -> Loops.pair(out, in.a, in.x.part(index), in.b, in.y.part(index), from, to);
      case TRIPLE ->
          Loops.triple(
              out,
              in.a,
              in.x.part(index),
              in.b,
              in.y.part(index),
              in.c,
              in.z.part(index),
              from,
              to);
      case SHIFT -> shift(in, out, from, to);
      case PROX, PROX_CONJUGATE -> prox(in, out, from, to);
      case GRADIENT -> block.function().gradient(out, from, to);
      case PRODUCT -> product(in, out, from, to);
      case SCATTER -> block.scatter(out, in.x, chunk, from, to);
      case TASK ->
          Objects.requireNonNull(in.sums)
              .task
              .run(block, operands[k], from, to, chunkSums[k][chunk]);
    }
  }

  private void shift(Instruction in, double[] out, int from, int to) {
    double[] linear = block.linear();
    double[] weights = weights(in);
    if (linear != null && weights != null) {
      Loops.addWeighted(out, in.a, weights, linear, from, to);
    } else if (linear != null) {
      Loops.pair(out, 1, out, factor(in), linear, from, to);
    }
  }

  private void prox(Instruction in, double[] out, int from, int to) {
    ConvexFunction function = block.function();
    double[] weights = weights(in);
    if (in.op == Op.PROX && weights == null) {
      function.prox(factor(in), out, from, to);
    } else if (weights == null) {
      function.proxConjugate(factor(in), out, from, to);
    } else if (in.op == Op.PROX) {
      function.prox(in.a, weights, out, from, to);
    } else {
      function.proxConjugate(in.a, weights, out, from, to);
    }
  }

  private void product(Instruction in, double[] out, int from, int to) {
    double[] weights = weights(in);
    double[] target = weights != null && in.b != 0 ? scratch : out;
    if (weights != null || in.b == 0) {
      Arrays.fill(target, from, to, 0);
    }
    block.addProducts(factor(in), in.x, target, from, to);
    if (weights != null && in.b != 0) {
      Loops.addWeighted(out, 1, weights, scratch, from, to);
    } else if (weights != null) {
      Loops.multiply(out, weights, from, to);
    }
  }
}
