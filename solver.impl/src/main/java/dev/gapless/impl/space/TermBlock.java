package dev.gapless.impl.space;

import dev.gapless.api.Context;
import dev.gapless.api.problem.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one term. */
public final class TermBlock extends Block {
  private final Coupling[] couplings;
  private final Tiling tiling;
  private final @Nullable Site site;

  TermBlock(int index, Term term, List<Coupling> links, Context context) {
    super(index, term.shape().size(), term.function(), term.offset().orElse(null), context);
    couplings = links.toArray(new Coupling[0]);
    site =
        term.spread()
            .map(spread -> ((Sites.Owner) context).sites().of(term.name(), spread, context))
            .orElse(null);
    long step = Math.max(1, traits().group());
    long work = 0;
    long partial = 0;
    for (Coupling coupling : couplings) {
      coupling.remote = site != null;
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
  @Nullable Site site() {
    return site;
  }

  /** The rows; those of a spread term may be more than {@link #size} can count. */
  public long rows() {
    return site == null ? size() : site.spread().rows();
  }

  /** The entries that the term's matrices store; see {@link Layout#hasMatrices}. */
  public long stored() {
    return site != null
        ? site.spread().stored()
        : Arrays.stream(couplings).mapToLong(coupling -> coupling.matrix().values().length).sum();
  }

  /** The cost of one product, in entries of a dense matrix. */
  long work() {
    if (site != null) {
      return site.spread().work();
    }
    long work = 0;
    for (Coupling coupling : couplings) {
      work += coupling.work();
    }
    return work;
  }

  /** What a query finds: one array for each piece in which the rows are held. */
  List<double[]> gather(RowsQuery query, BlockVector... vectors) {
    for (BlockVector vector : vectors) {
      vector.space.settle();
    }
    if (site != null) {
      return site.query(this, query, vectors);
    }
    double[][] parts = new double[vectors.length][];
    Arrays.setAll(parts, v -> vectors[v].part(index()));
    return List.of(query.run(this, parts));
  }

  /** The sum of a query's results over the pieces in which the rows are held. */
  public double[] sum(RowsQuery query, BlockVector... vectors) {
    List<double[]> pieces = gather(query, vectors);
    return pieces.size() == 1 ? pieces.get(0) : Site.sum(pieces);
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
