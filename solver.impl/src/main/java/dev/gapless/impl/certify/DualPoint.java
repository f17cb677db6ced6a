package dev.gapless.impl.certify;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Columns;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.Space;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Multipliers {@code y} that are being examined, with {@code w = −Kᵀy − c}. For any {@code y} at
 * which it is finite, {@code −f*(w) − g*(y) − ⟨b, y⟩} is a lower bound on the optimum.
 */
final class DualPoint {
  /** The spacing of doubles near 1. */
  static final double EPSILON = Math.ulp(1.0);

  /** The most that is forgiven of a column's own summands. */
  private static final double OWN_ROUNDING = 1e-13;

  /**
   * Whether rows may be in units so different that the length of {@code y} says nothing of one
   * column.
   */
  private final boolean mayMixUnits;

  private final Layout layout;
  private final Sizes sizes;
  private final Yardstick yardstick;
  private final BlockVector w;
  private final BlockVector y;
  private @Nullable BlockVector moved;
  private @Nullable BlockVector shrunk;
  private double @Nullable [] columnLengths;

  /** By variable, for a problem in which some operator has no entries. */
  private final double[] @Nullable [] gains;

  private double termValue;
  private double summands;
  private double length;
  private boolean known;

  /** The factor that took {@code y} to the last bound. */
  private double shrink = 1;

  DualPoint(Layout layout, Sizes sizes, Yardstick yardstick) {
    this.layout = layout;
    this.sizes = sizes;
    this.yardstick = yardstick;
    mayMixUnits =
        layout.hasMatrices()
            && (layout.variables().stream().anyMatch(variable -> variable.linear() != null)
                || layout.terms().stream().anyMatch(term -> !term.traits().isFinite()));

    gains = new double[layout.variables().size()][];
    w = layout.primal().vector();
    y = layout.termVector();
  }

  /** The multipliers; before {@link #take}, the place for the residual {@code Kx − b}. */
  BlockVector y() {
    return y;
  }

  BlockVector w() {
    return w;
  }

  double shrink() {
    return shrink;
  }

  /** Whether every conjugate that was needed so far is known. */
  boolean conjugatesKnown() {
    return known;
  }

  /**
   * Replaces the residual in {@link #y} by a method's multipliers, and records what follows from
   * them.
   */
  Sums[] take(BlockVector multipliers) {
    double[] steps = new double[layout.terms().size()];
    for (TermBlock term : layout.terms()) {
      double ratio = sizes.slope(term) / sizes.distance(term);
      steps[term.index()] = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }
    Space dual = layout.dual();
    return new Sums[] {
      dual.run(
          new Multipliers(steps, true), Multipliers.SLOTS, y.view(multipliers::has), multipliers),
      dual.run(
          new Multipliers(steps, false),
          Multipliers.SLOTS,
          y.view(block -> !multipliers.has(block)))
    };
  }

  /** Records {@code w} for the current {@code y}. */
  void pull() {
    layout.adjoint(-1, y, false, false, w);
    layout.primal().shift(-1, false, w);
  }

  /** Measures the multipliers that were taken, after {@link #pull}. */
  DualMeasure measure(Sums[] taken, BlockVector x) {
    termValue = taken[0].get(Multipliers.VALUE) + taken[1].get(Multipliers.VALUE);
    summands = taken[0].get(Multipliers.SUMMANDS) + taken[1].get(Multipliers.SUMMANDS);
    length = Math.sqrt(taken[0].get(Multipliers.SQUARE) + taken[1].get(Multipliers.SQUARE));
    known = taken[0].get(Multipliers.UNKNOWN) + taken[1].get(Multipliers.UNKNOWN) == 0;
    double conjugate = layout.primal().run(Part.CONJUGATE, 2, w, x).get(0);
    yardstick.watchDual(
        summands + Math.abs(termValue) + (Double.isFinite(conjugate) ? Math.abs(conjugate) : 0));
    if (Double.isFinite(conjugate)) {
      return new DualMeasure(-conjugate - termValue, 0, 0);
    }
    double size =
        yardstick.dualSize(
            i -> taken[0].get(i, Multipliers.SQUARE) + taken[1].get(i, Multipliers.SQUARE));
    double step = Math.sqrt(layout.primal().run(Part.SQUARE, 1, x).get(0)) / size;
    Sums sums =
        layout
            .primal()
            .run(new Move(step > 0 && Double.isFinite(step) ? step : 1), 4, moved(), w, x);
    known &= sums.get(3) == 0;
    double residual =
        sums.get(1) == 0
            ? 0
            : Math.max(Math.sqrt(sums.get(1)) / size, yardstick.worstColumn(y, w, moved()));
    return new DualMeasure(-sums.get(0) - termValue, residual, sums.get(2));
  }

  /**
   * The greatest move of one column in the last {@link #measure}, against that column's own
   * summands. A norm over all columns would not see one in small units.
   */
  double worstColumn() {
    double[] cancelled = Summands.of(layout, y);
    double[] squares = sizes.columnSquares();
    double vanishing = 1e-12 * layout.terms().stream().mapToDouble(sizes::slope).max().orElse(0);
    double worst = 0;
    for (VariableBlock variable : layout.variables()) {
      double[] actual = w.entries(variable.index());
      double[] allowed = moved().entries(variable.index());
      double[] size = new double[actual.length];
      int first = variable.firstColumn();
      Arrays.setAll(
          size,
          j ->
              cancelled[first + j]
                  + Math.abs(variable.linear(j))
                  + (mayMixUnits ? 0 : vanishing * Math.sqrt(squares[first + j])));
      double common = variable.traits().isElementwise() ? 0 : Arrays.stream(size).max().orElse(0);
      for (int j = 0; j < actual.length; j++) {
        worst =
            actual[j] == allowed[j]
                ? worst
                : Math.max(
                    worst,
                    Math.min(1, Math.abs(actual[j] - allowed[j]) / Math.max(common, size[j])));
      }
    }
    return worst;
  }

  private BlockVector moved() {
    if (moved == null) {
      moved = w.like();
    }
    return moved;
  }

  /** Notes that {@code y} was changed: its sums are taken afresh by the next bound. */
  void changed() {
    termValue = Double.NaN;
  }

  /**
   * The bound at the largest multiple of {@code y}, up to 1, that is feasible; −∞ if there is none.
   * It is lowered by all that rounding may have added.
   *
   * @param x stands in for the solution, in the allowance for rounding
   * @param search whether to look for a multiple where no slopes tell it
   */
  double bound(BlockVector x, boolean search) {
    shrink = 1;
    double bound = boundAt(1, x, false);
    if (bound > Double.NEGATIVE_INFINITY || !search) {
      return bound;
    }
    double most = largestMultiple();
    if (!(most > 0)) {
      return bound;
    }
    shrink = most;
    bound = boundAt(most, x, true);
    if (bound > Double.NEGATIVE_INFINITY
        || !(boundAt(most / 2, x, true) > Double.NEGATIVE_INFINITY)) {
      return bound;
    }
    // Bisection on the logarithm of what is given up, which may be anything from 1e-15 to a half.
    double tooLittle = Math.log(1e-15);
    double enough = Math.log(0.5);
    for (int halving = 0; halving < 10; halving++) {
      double middle = (tooLittle + enough) / 2;
      if (boundAt(most * (1 - Math.exp(middle)), x, true) > Double.NEGATIVE_INFINITY) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    shrink = most * (1 - Math.exp(enough));
    return boundAt(shrink, x, true);
  }

  /** By how much an entry of {@code w} may be off through rounding alone. */
  double rounding(VariableBlock variable, int j) {
    double column;
    if (layout.hasMatrices()) {
      if (columnLengths == null) {
        columnLengths = Arrays.stream(sizes.columnSquares()).map(Math::sqrt).toArray();
      }
      column = columnLengths[variable.firstColumn() + j];
    } else {
      double[] own = gains(variable);
      column = own[Math.min(j, own.length - 1)];
    }
    return 8 * EPSILON * (column * length + Math.abs(variable.linear(j)));
  }

  /** About the lengths of a variable's columns; one for all unless its entries are at hand. */
  private double[] gains(VariableBlock variable) {
    double[] own = gains[variable.index()];
    if (own == null) {
      List<Coupling> couplings = variable.couplings();
      own =
          couplings.size() == 1 && couplings.get(0).operator().matrix().isPresent()
              ? Arrays.stream(Columns.squares(couplings.get(0), row -> 1))
                  .map(square -> Math.abs(couplings.get(0).scale()) * Math.sqrt(square))
                  .toArray()
              : new double[] {couplings.stream().mapToDouble(Yardstick::gain).sum()};
      gains[variable.index()] = own;
    }
    return own;
  }

  /** The largest multiple of {@code y} that the variables' slopes allow. */
  private double largestMultiple() {
    double most = 1;
    for (VariableBlock variable : layout.variables()) {
      ConvexFunction function = variable.function();
      double[] entries = w.entries(variable.index());
      for (int j = 0; j < entries.length && most > 0; j++) {
        double end = Math.min(Math.max(entries[j], function.minSlope(j)), function.maxSlope(j));
        if (Math.abs(entries[j] - end) > rounding(variable, j)) {
          double cost = variable.linear(j);
          double ratio = (end + cost) / (entries[j] + cost);
          most = ratio <= 1 ? Math.min(most, ratio) : 0;
        }
      }
    }
    return most;
  }

  /** The bound at {@code multiple * y}; {@code forgiving} clips what misses a slope by rounding. */
  private double boundAt(double multiple, BlockVector x, boolean forgiving) {
    BlockVector scaled = w;
    double forgiven = 0;
    if (forgiving) {
      scaled = moved();
      scaled.set(multiple, w);
      layout.primal().shift(multiple - 1, false, scaled);
      forgiven = forgive(scaled, x);
    }
    Sums own = layout.primal().run(Part.CONJUGATE, 2, scaled, x);
    if (!Double.isFinite(own.get(0))) {
      return Double.NEGATIVE_INFINITY;
    }
    double terms = termValue;
    if (multiple != 1 || Double.isNaN(terms)) {
      if (shrunk == null) {
        shrunk = y.like();
      }
      shrunk.set(multiple, y);
      Sums sums = layout.dual().run(Part.TERM, Multipliers.SLOTS, shrunk);
      terms = sums.get(Multipliers.VALUE);
      summands = sums.get(Multipliers.SUMMANDS);
    }
    double allowance =
        2 * ConvexFunction.SLACK * (Math.abs(own.get(0)) + Math.abs(terms) + Math.abs(own.get(1)))
            + 4 * EPSILON * summands
            + 2 * forgiven;
    double bound = -own.get(0) - terms - allowance;
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  /** Clips the entries that miss their slopes by rounding, and returns what that may cost. */
  private double forgive(BlockVector scaled, BlockVector x) {
    double cost = 0;
    double[] cancelled = null;
    for (VariableBlock variable : layout.variables()) {
      ConvexFunction function = variable.function();
      double[] entries = scaled.entries(variable.index());
      double[] point = x.entries(variable.index());
      for (int j = 0; j < entries.length; j++) {
        double end = Math.min(Math.max(entries[j], function.minSlope(j)), function.maxSlope(j));
        if (end != entries[j] && Math.abs(entries[j] - end) <= rounding(variable, j)) {
          if (mayMixUnits) {
            cancelled = cancelled == null ? Summands.of(layout, y) : cancelled;
            if (Math.abs(entries[j] - end)
                > OWN_ROUNDING
                    * (cancelled[variable.firstColumn() + j] + Math.abs(variable.linear(j)))) {
              continue;
            }
          }
          cost += Math.abs((entries[j] - end) * point[j]);
          entries[j] = end;
        }
      }
    }
    return cost;
  }

  private enum Part implements TileTask {
    CONJUGATE {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        sums[0] += block.function().conjugate(vectors[0], from, to);
        sums[1] += block.context().kernels().dot(vectors[0], from, vectors[1], from, to - from);
      }
    },
    SQUARE {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        sums[0] += block.context().kernels().dot(vectors[0], from, vectors[0], from, to - from);
      }
    },
    TERM {
      @Override
      public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
        sums[Multipliers.VALUE] += block.function().conjugate(vectors[0], from, to);
        Multipliers.addSizes(block, vectors[0], from, to, sums);
      }
    }
  }

  /**
   * Moves {@code w} into its domain; sums the conjugate, the move squared, the misfit and unknowns.
   */
  private record Move(double step) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      double[] v = vectors[0];
      double[] w = vectors[1];
      double[] x = vectors[2];
      System.arraycopy(w, from, v, from, to - from);
      double conjugate = Domains.enterConjugate(block, v, from, to);
      if (!Double.isFinite(conjugate)) {
        sums[3] += Double.isNaN(conjugate) ? 1 : 0;
        System.arraycopy(w, from, v, from, to - from);
        conjugate = Domains.subgradientNear(block, step, x, from, v, from, to);
      }
      sums[0] += conjugate;
      for (int j = from; j < to; j++) {
        sums[1] += (w[j] - v[j]) * (w[j] - v[j]);
        sums[2] += Math.abs((w[j] - v[j]) * x[j]);
      }
    }
  }
}
