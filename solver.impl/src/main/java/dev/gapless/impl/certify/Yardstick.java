package dev.gapless.impl.certify;

import dev.gapless.api.compute.Kernels;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Coupling;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sizes against which residuals and gaps are relative. Where a sum should cancel to 0, its size
 * is that of its summands; a small floor from the data lets a solution that is all zeros end.
 */
final class Yardstick {
  /** The share of a size that the data suggest, under which a size counts as 0. */
  private static final double FLOOR = 1e-6;

  /** How much larger than any other size the parts of the objective may count. */
  private static final double MOST_CANCELLED = 100;

  private final Layout layout;
  private final Sizes sizes;
  private final double tolerance;
  private final double[] entrySizes;
  private final double costLength;
  private final double reach;

  /** What the costs change over the distance that the data suggest, by the most modest estimate. */
  private final double costSize;

  private double dualMagnitude;
  private double greatestMagnitude;
  private long checks;
  private double swing;
  private @Nullable Entrywise entrywise;

  Yardstick(Layout layout, Sizes sizes, double tolerance) {
    this.layout = layout;
    this.sizes = sizes;
    this.tolerance = tolerance;
    entrySizes = new double[layout.terms().size()];
    double farthest = 0;
    double offsets = 0;
    for (TermBlock term : layout.terms()) {
      double square = 0;
      if (layout.hasMatrices()) {
        square = Arrays.stream(sizes.columnSquares(term)).sum() / Math.max(1, term.rows());
      } else {
        for (Coupling coupling : term.couplings()) {
          square += Math.pow(gain(coupling), 2);
        }
      }
      entrySizes[term.index()] = Math.sqrt(square);
      double[] offset = term.linear();
      if (offset != null && square > 0) {
        offsets =
            Math.max(
                offsets,
                Math.sqrt(Kernels.SCALAR.dot(offset, 0, offset, 0, offset.length) / square));
      }
      farthest =
          square > 0 ? Math.max(farthest, sizes.distance(term) / Math.sqrt(square)) : farthest;
    }
    reach = farthest > 0 ? farthest : offsets > 0 ? offsets : 1;
    double square = 0;
    for (VariableBlock variable : layout.variables()) {
      double[] cost = variable.linear();
      square += cost == null ? 0 : Kernels.SCALAR.dot(cost, 0, cost, 0, cost.length);
    }
    costLength = Math.sqrt(square);
    costSize =
        costLength > 0 && layout.hasMatrices()
            ? Math.min(costLength * reach, leastColumnCost())
            : costLength * reach;
  }

  /** The least cost of moving one column by the distance; no choice of units can inflate it. */
  private double leastColumnCost() {
    double[] squares = sizes.columnSquares();
    double distance = reach * Arrays.stream(entrySizes).max().orElse(0);
    double least = Double.POSITIVE_INFINITY;
    for (VariableBlock variable : layout.variables()) {
      for (int j = 0; j < variable.size(); j++) {
        double cost =
            Math.abs(variable.linear(j))
                * distance
                / Math.sqrt(squares[variable.firstColumn() + j]);
        least = cost > 0 ? Math.min(least, cost) : least;
      }
    }
    return least;
  }

  /** Notes the sum of the sizes of the parts of an objective. */
  void watchPrimal(double magnitude) {
    greatestMagnitude = magnitude > greatestMagnitude ? magnitude : greatestMagnitude;
  }

  /** Notes the sum of the sizes of the parts of the latest dual objective. */
  void watchDual(double magnitude) {
    dualMagnitude = Double.isFinite(magnitude) ? magnitude : 0;
  }

  /**
   * Notes a point that is being checked. A solve that goes on is measured for its swing, ever more
   * rarely.
   */
  void watch(BlockVector x) {
    if (++checks >= 16 && Long.bitCount(checks) == 1 && sizes.drop() == 0 && costLength == 0) {
      swing = Swing.at(layout, x, 1e-3 * reach);
    }
  }

  /** About how much a link lengthens a vector that has no special direction. */
  static double gain(Coupling coupling) {
    double norm = coupling.operator().norm();
    return Math.abs(coupling.scale()) * (Double.isNaN(norm) ? 1 : norm / 2);
  }

  /** The worst relative violation of a single row; 0 if the rows cannot be told apart. */
  double worstRow(BlockVector x, BlockVector r, BlockVector inside) {
    return Entrywise.suits(layout) ? entrywise().primalResidual(x, r, inside, FLOOR * reach) : 0;
  }

  /** The same for the dual constraint of a single column. */
  double worstColumn(BlockVector y, BlockVector w, BlockVector moved) {
    if (!Entrywise.suits(layout)) {
      return 0;
    }
    double slope = layout.terms().stream().mapToDouble(sizes::slope).max().orElse(0);
    return entrywise().dualResidual(y, w, moved, FLOOR * slope);
  }

  private Entrywise entrywise() {
    if (entrywise == null) {
      entrywise = new Entrywise(layout);
    }
    return entrywise;
  }

  /** The size of the summands of one term's {@code Kx}. */
  double imageSize(TermBlock term, BlockVector x) {
    double square = 0;
    double[] columns = layout.hasMatrices() ? sizes.columnSquares(term) : null;
    for (Coupling coupling : term.couplings()) {
      double[] entries = x.entries(coupling.variable());
      double common = Math.pow(gain(coupling), 2);
      for (int j = 0; j < entries.length; j++) {
        square +=
            entries[j]
                * entries[j]
                * (columns == null ? common : columns[coupling.firstColumn() + j]);
      }
    }
    // The summands may be far larger than their sum, so they only stand in for a sum that vanishes.
    return Math.max(1e-2 * Math.sqrt(square), FLOOR * reach * entrySizes[term.index()]);
  }

  /**
   * The size of the summands of {@code Kᵀy + c}, from the squared length of each term's {@code y}.
   */
  double dualSize(IntToDoubleFunction squares) {
    double square = costLength * costLength;
    for (TermBlock term : layout.terms()) {
      double length =
          Math.max(Math.sqrt(squares.applyAsDouble(term.index())), FLOOR * sizes.slope(term));
      square += Math.pow(length * entrySizes[term.index()], 2);
    }
    return Math.sqrt(square);
  }

  /**
   * What a gap is divided by. The floor lets an optimum of 0 end, once the gap is about 1e-13 of
   * the sizes in the objective.
   */
  double objectiveSize(double objective, double dual, double magnitude) {
    double share = Math.max(1e-7, Math.min(1e-13 / tolerance, 1e-3));
    // A point that has strayed far has huge parts that cancel, and they must not excuse its gap.
    double cancelled =
        Math.min(
            magnitude, MOST_CANCELLED * Math.max(dualMagnitude, Math.max(sizes.drop(), costSize)));
    double floor =
        share
            * Math.max(
                Math.max(cancelled, swing),
                Math.max(
                    sizes.drop(),
                    greatestMagnitude > 0
                        ? Math.min(1e-3 * costSize, 1e3 * greatestMagnitude)
                        : 1e-3 * costSize));
    return Math.max(floor, Math.max(Math.abs(objective), Math.abs(dual)));
  }
}
