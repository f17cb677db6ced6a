package dev.gapless.impl.certify;

import dev.gapless.api.data.Matrix;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Residuals row by row and column by column, each against its own sizes. A norm over a whole term
 * lets a row in small units, or any row beside a huge one, be violated unseen.
 */
final class Entrywise {
  /** Summands may be far larger than their sum, so only this share of them counts as a size. */
  private static final double CANCELLED = 1e-4;

  /**
   * Nor do they count as more than this many times a size: far out, every row would seem to hold.
   */
  private static final double MOST_CANCELLED = 1e3;

  /** How far under the size that the data suggest a point may take the floors. */
  private static final double SHRUNK = 1e-3;

  private final Layout layout;

  /** Rounds in which the units of rows and columns settle against each other. */
  private static final int ROUNDS = 6;

  /** The unit of each row, once the columns are balanced; and the same for the columns. */
  private final double[][] rowUnits;

  private final double[][] columnUnits;

  /**
   * The factors that balance the columns for {@link #rowUnits}, and the rows for the columns'
   * units.
   */
  private final double[][] columnFactors;

  private final double[][] rowFactors;

  /**
   * The median size of a variable's entry as the constraints suggest it, and of a multiplier as the
   * costs do.
   */
  private final double primalSize;

  private final double dualSize;

  Entrywise(Layout layout) {
    this.layout = layout;
    rowUnits = zeros(layout.terms());
    columnUnits = zeros(layout.variables());
    columnFactors = zeros(layout.variables());
    rowFactors = zeros(layout.terms());
    // The exponents of row and column add up to that of the entry, in the least-squares sense
    // (Curtis
    // and Reid, 1972). Whichever side goes first takes what the two have in common.
    for (int round = 0; round < ROUNDS; round++) {
      layout.context().checkStop();
      fit(true, rowUnits, columnFactors);
      fit(false, columnFactors, rowUnits);
      fit(false, columnUnits, rowFactors);
      fit(true, rowFactors, columnUnits);
    }
    Stream.of(rowUnits, columnUnits, rowFactors, columnFactors)
        .flatMap(Stream::of)
        .forEach(exponents -> Arrays.setAll(exponents, i -> Math.pow(2, exponents[i])));
    primalSize =
        median(
            layout.terms().stream().filter(term -> !term.traits().isFinite()),
            rowUnits,
            Entrywise::nearestEnd);
    dualSize = median(layout.variables().stream(), columnUnits, Block::linear);
  }

  /** Whether a problem has constraints, and the entries by which to measure them. */
  static boolean suits(Layout layout) {
    return layout.terms().stream().anyMatch(term -> !term.traits().isFinite())
        && layout.hasMatrices()
        && !layout.isDistributed();
  }

  private static double[][] zeros(List<? extends Block> blocks) {
    return blocks.stream().map(block -> new double[block.size()]).toArray(double[][]::new);
  }

  /** Sets the exponents of one side to the means of what the other's leave. */
  private void fit(boolean rows, double[][] exponents, double[][] others) {
    double[][] counts = zeros(rows ? layout.terms() : layout.variables());
    Stream.of(exponents).forEach(block -> Arrays.fill(block, 0));
    forEach(
        (term, i, variable, j, size) -> {
          int block = rows ? term : variable;
          int k = rows ? i : j;
          double left = Math.getExponent(size) - (rows ? others[variable][j] : others[term][i]);
          exponents[block][k] += (left - exponents[block][k]) / ++counts[block][k];
        });
  }

  private static double nearestEnd(Block term, int i) {
    return Math.min(
        Math.abs(term.function().lower(i) + term.linear(i)),
        Math.abs(term.function().upper(i) + term.linear(i)));
  }

  private interface Datum {
    double at(Block block, int i);
  }

  private static double median(Stream<? extends Block> blocks, double[][] units, Datum datum) {
    double[] sizes =
        blocks
            .flatMapToDouble(
                block ->
                    IntStream.range(0, block.size())
                        .mapToDouble(i -> Math.abs(datum.at(block, i)) / units[block.index()][i]))
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
  }

  private interface Visitor {
    void visit(int term, int i, int variable, int j, double size);
  }

  private void forEach(Visitor visitor) {
    for (TermBlock term : layout.terms()) {
      for (Coupling coupling : term.couplings()) {
        Matrix matrix = coupling.matrix();
        for (int i = 0; i < matrix.rows(); i++) {
          for (int k = matrix.start(i), end = matrix.start(i + 1); k < end; k++) {
            double size = Math.abs(coupling.scale() * matrix.values()[k]);
            if (size > 0) {
              visitor.visit(term.index(), i, coupling.variable(), matrix.column(i, k), size);
            }
          }
        }
      }
    }
  }

  /**
   * The entries' sizes; in a block that is not elementwise, rounding spreads, so each has the
   * largest.
   */
  private static double[][] sizes(List<? extends Block> blocks, BlockVector vector) {
    double[][] sizes = zeros(blocks);
    for (Block block : blocks) {
      if (vector.has(block.index())) {
        double[] entries = vector.entries(block.index());
        double common = block.traits().isElementwise() ? 0 : largest(entries);
        Arrays.setAll(sizes[block.index()], i -> Math.max(common, Math.abs(entries[i])));
      }
    }
    return sizes;
  }

  private static double largest(double[] entries) {
    double most = 0;
    for (double entry : entries) {
      most = Math.max(most, Math.abs(entry));
    }
    return most;
  }

  private static double largest(
      List<? extends Block> blocks, BlockVector vector, double[][] factors) {
    double most = 0;
    for (Block block : blocks) {
      double[] entries = vector.entries(block.index());
      for (int i = 0; i < entries.length; i++) {
        most = Math.max(most, Math.abs(entries[i]) * factors[block.index()][i]);
      }
    }
    return most;
  }

  /** {@code |K| |x|}, by term. */
  double[][] rowSummands(BlockVector x) {
    double[][] sizes = sizes(layout.variables(), x);
    double[][] sums = zeros(layout.terms());
    forEach((term, i, variable, j, size) -> sums[term][i] += size * sizes[variable][j]);
    return sums;
  }

  /** {@code |K|ᵀ|y|}, by variable. */
  double[][] columnSummands(BlockVector y) {
    double[][] sizes = sizes(layout.terms(), y);
    double[][] sums = zeros(layout.variables());
    forEach((term, i, variable, j, size) -> sums[variable][j] += size * sizes[term][i]);
    return sums;
  }

  /** A typical entry of each row, by term. */
  double[][] rowUnits() {
    return rowUnits;
  }

  /** A typical entry of each column, by variable. */
  double[][] columnUnits() {
    return columnUnits;
  }

  /**
   * The worst relative violation of a row of an elementwise term.
   *
   * @param inside the nearest points of the domains to the residual {@code r}
   * @param least the size of {@code x} that counts as 0, for data that suggest none
   */
  double primalResidual(BlockVector x, BlockVector r, BlockVector inside, double least) {
    double typical = typical(primalSize, largest(layout.variables(), x, columnFactors), least);
    double[][] summands = rowSummands(x);
    double worst = 0;
    for (TermBlock term : layout.terms()) {
      int t = term.index();
      if (inside.has(t) && term.traits().isElementwise()) {
        double[] actual = r.entries(t);
        double[] allowed = inside.entries(t);
        for (int i = 0; i < actual.length; i++) {
          double size =
              Math.max(
                  Math.abs(allowed[i] + term.linear(i)),
                  floor(typical * rowUnits[t][i], nearestEnd(term, i), summands[t][i]));
          worst = Math.max(worst, relative(actual[i] - allowed[i], size, summands[t][i]));
        }
      }
    }
    return worst;
  }

  /**
   * The same for the columns of {@code w = −Kᵀy − c}, which had to be moved to enter its domain.
   */
  double dualResidual(BlockVector y, BlockVector w, BlockVector moved, double least) {
    double typical = typical(dualSize, largest(layout.terms(), y, rowFactors), least);
    double[][] summands = columnSummands(y);
    double worst = 0;
    for (VariableBlock variable : layout.variables()) {
      int v = variable.index();
      double[] actual = w.entries(v);
      double[] allowed = moved.entries(v);
      for (int j = 0; variable.traits().isElementwise() && j < actual.length; j++) {
        double size =
            Math.max(
                Math.abs(allowed[j] + variable.linear(j)),
                floor(typical * columnUnits[v][j], Math.abs(variable.linear(j)), summands[v][j]));
        worst = Math.max(worst, relative(actual[j] - allowed[j], size, summands[v][j]));
      }
    }
    return worst;
  }

  /**
   * Others lend a row its size, but not far beyond its own: it may have nothing in common with
   * them.
   */
  private static double floor(double lent, double datum, double summands) {
    return datum == 0 ? lent : Math.min(lent, MOST_CANCELLED * (datum + summands));
  }

  private static double typical(double fromData, double fromPoint, double least) {
    return fromData == 0
        ? Math.max(least, fromPoint)
        : Math.max(SHRUNK * fromData, Math.min(fromData, fromPoint));
  }

  private static double relative(double violation, double size, double summands) {
    if (10 * DualPoint.EPSILON * summands > size) {
      // Rounding alone could have met this row.
      return 1;
    }
    double allowance = Math.min(CANCELLED * summands, MOST_CANCELLED * size);
    return violation == 0 ? 0 : Math.min(1, Math.abs(violation) / Math.max(size, allowance));
  }
}
