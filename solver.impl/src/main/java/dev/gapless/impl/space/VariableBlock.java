package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.problem.Variable;
import java.util.List;

/** The entries of one variable. */
public final class VariableBlock extends Block {
  private final Coupling[] couplings;
  private final Tiling tiling;
  private final int firstColumn;
  private final boolean free;

  VariableBlock(
      int index, Variable variable, int firstColumn, List<Coupling> links, Context context) {
    super(
        index,
        variable.shape().size(),
        variable.function().orElse(Calculus.zero()),
        variable.cost().orElse(null),
        context);
    this.firstColumn = firstColumn;
    this.free = variable.function().isEmpty();
    couplings = links.toArray(new Coupling[0]);
    long step = Math.max(1, traits().group());
    long work = 0;
    for (Coupling coupling : couplings) {
      if (coupling.scatters) {
        work += (long) coupling.partials.length * size();
      } else if (coupling.tiles != null) {
        step = Tiling.commonStep(step, coupling.tiles.columnStep());
        work += coupling.tiles.work();
      }
    }
    tiling = new Tiling(size(), step, work, 0);
  }

  /** Where the variable begins when all variables are laid end to end. */
  public int firstColumn() {
    return firstColumn;
  }

  /** Whether the variable has no function. */
  public boolean isFree() {
    return free;
  }

  @Override
  public List<Coupling> couplings() {
    return List.of(couplings);
  }

  @Override
  Tiling tiling() {
    return tiling;
  }

  @Override
  void prepareProducts(BlockVector y) {
    for (Coupling coupling : couplings) {
      if (coupling.tiles == null && !coupling.remote && y.has(coupling.term())) {
        if (coupling.preimage.length != size()) {
          coupling.preimage = new double[size()];
        }
        coupling.operator().adjoint(y.part(coupling.term()), coupling.preimage);
      }
    }
  }

  @Override
  void addProducts(double scale, BlockVector y, double[] out, int from, int to) {
    for (Coupling coupling : couplings) {
      if (!y.has(coupling.term())) {
        continue;
      }
      double factor = scale * coupling.scale();
      if (coupling.scatters) {
        for (double[] partial : coupling.partials) {
          Loops.pair(out, 1, out, factor, partial, from, to);
        }
      } else if (coupling.tiles != null) {
        coupling.tiles.addAdjoint(factor, y.part(coupling.term()), out, from, to);
      } else {
        Loops.pair(out, 1, out, factor, coupling.preimage, from, to);
      }
    }
  }

  @Override
  void scatter(double[] y, BlockVector target, int chunk, int from, int to) {
    throw new IllegalStateException("only terms have rows");
  }
}
