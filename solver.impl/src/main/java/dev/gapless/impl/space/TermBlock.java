package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.problem.Term;
import java.util.Arrays;
import java.util.List;

/** The rows of one term. */
public final class TermBlock extends Block {
  private final Coupling[] couplings;
  private final Tiling tiling;

  TermBlock(int index, Term term, List<Coupling> links, Context context) {
    super(index, term.shape().size(), term.function(), term.offset().orElse(null), context);
    couplings = links.toArray(new Coupling[0]);
    long step = Math.max(1, traits().group());
    long work = 0;
    long partial = 0;
    for (Coupling coupling : couplings) {
      if (coupling.tiles != null) {
        step = Tiling.commonStep(step, coupling.tiles.rowStep());
        work += coupling.tiles.work();
      }
      partial += coupling.scatters ? coupling.operator().input().size() : 0;
    }
    tiling = new Tiling(size(), step, work, partial);
    for (Coupling coupling : couplings) {
      if (coupling.scatters) {
        coupling.partials = new double[tiling.chunks][coupling.operator().input().size()];
      }
    }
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
  void prepareProducts(BlockVector x) {
    for (Coupling coupling : couplings) {
      if (coupling.tiles == null && x.has(coupling.variable())) {
        if (coupling.image.length != size()) {
          coupling.image = new double[size()];
        }
        coupling.operator().apply(x.part(coupling.variable()), coupling.image);
      }
    }
  }

  @Override
  void addProducts(double scale, BlockVector x, double[] out, int from, int to) {
    for (Coupling coupling : couplings) {
      if (!x.has(coupling.variable())) {
        continue;
      }
      if (coupling.tiles != null) {
        coupling.tiles.addRows(
            scale * coupling.scale(), x.part(coupling.variable()), out, from, to);
      } else {
        Loops.pair(out, 1, out, scale * coupling.scale(), coupling.image, from, to);
      }
    }
  }

  @Override
  void scatter(double[] y, BlockVector target, int chunk, int from, int to) {
    for (Coupling coupling : couplings) {
      if (coupling.scatters && coupling.tiles != null && target.has(coupling.variable())) {
        double[] partial = coupling.partials[chunk];
        if (from == tiling.start(chunk)) {
          Arrays.fill(partial, 0);
        }
        coupling.tiles.addAdjoint(1, y, partial, from, to);
      }
    }
  }
}
