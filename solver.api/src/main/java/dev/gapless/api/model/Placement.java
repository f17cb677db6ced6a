package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Operators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pieces that a variable takes as its own function, so that they cost a prox and no block of
 * multipliers: one function of the variable itself, limits on its entries, or both.
 */
final class Placement {
  private final Unknown unknown;
  private final List<Piece.Applied> candidates = new ArrayList<>();
  private final List<Piece.Range> ranges = new ArrayList<>();
  private Piece.@Nullable Applied chosen;
  private ConvexFunction own = Calculus.zero();
  private @Nullable Limits limits;

  /** The tightest limits on each entry. */
  private final class Limits {
    final double[] lower = new double[unknown.shape().size()];
    final double[] upper = new double[lower.length];

    Limits() {
      Arrays.fill(lower, Double.NEGATIVE_INFINITY);
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
      for (Piece.Range range : ranges) {
        forEachLimit(
            range,
            (row, entry, factor, least, most) -> {
              lower[entry] = Math.max(lower[entry], least);
              upper[entry] = Math.min(upper[entry], most);
            });
      }
    }

    /**
     * Whether some point of an elementwise function's domain meets them. If none does, a ray has to
     * show it.
     */
    boolean admit(ConvexFunction function) {
      return IntStream.range(0, lower.length)
          .allMatch(
              j ->
                  Math.min(upper[j], function.upper(j)) - Math.max(lower[j], function.lower(j))
                      >= 0);
    }

    boolean areEquations() {
      return IntStream.range(0, lower.length)
          .allMatch(
              j ->
                  lower[j] == upper[j]
                      || (Double.isInfinite(lower[j]) && Double.isInfinite(upper[j])));
    }
  }

  private interface Limit {
    /** A row of a range says {@code least ≤ x[entry] ≤ most}, and is {@code factor x[entry]}. */
    void accept(int row, int entry, double factor, double least, double most);
  }

  Placement(Unknown unknown) {
    this.unknown = unknown;
  }

  /** Considers a piece that holds this variable alone. */
  void offer(Piece piece) {
    Linear map = piece.argument().coefficients(unknown);
    if (piece instanceof Piece.Range range) {
      if (forEachLimit(range, (row, entry, factor, least, most) -> {})) {
        ranges.add(range);
      }
    } else if (piece instanceof Piece.Applied applied
        && map.isMultipleOfIdentity()
        && Double.isFinite(1 / map.scale())) {
      candidates.add(applied);
    }
  }

  /**
   * Visits the rows of a range, and tells whether each of them limits a single entry or nothing.
   */
  private boolean forEachLimit(Piece.Range range, Limit limit) {
    Linear map = range.argument().coefficients(unknown);
    Matrix matrix = map.unscaled().orElse(null);
    for (int i = 0; matrix != null && i < matrix.rows(); i++) {
      int found = 0;
      for (int k = matrix.start(i); k < matrix.start(i + 1) && found < 2; k++) {
        double factor = map.scale() * matrix.values()[k];
        if (factor != 0) {
          double a = range.lower()[i] / factor + 0.0;
          double b = range.upper()[i] / factor + 0.0;
          limit.accept(i, matrix.column(i, k), factor, Math.min(a, b), Math.max(a, b));
          found++;
        }
      }
      if (found > 1 || (found == 0 && (range.lower()[i] > 0 || range.upper()[i] < 0))) {
        return false;
      }
    }
    return matrix != null;
  }

  /**
   * A domain comes first, since the answer then lies in it exactly; then a kink, whose zeros are
   * then exact.
   */
  private static int worth(Piece.Applied piece) {
    Traits traits = piece.function().traits();
    return (traits.isFinite() ? 0 : 4)
        + (traits.isSmooth() ? 0 : 2)
        + (traits.isElementwise() ? 0 : 1);
  }

  /** Decides, and returns the pieces that it takes. */
  List<Piece> settle() {
    candidates.sort(Comparator.comparingInt(Placement::worth).reversed());
    chosen = candidates.isEmpty() ? null : candidates.get(0);
    Limits box = ranges.isEmpty() ? null : new Limits();
    boolean yields =
        chosen != null
            && !chosen.function().traits().isElementwise()
            && (!chosen.function().traits().isFinite() || (box != null && box.areEquations()));
    if (box != null && !yields && box.admit(Calculus.zero())) {
      limits = box;
      chosen =
          candidates.stream()
              .filter(
                  piece ->
                      piece.function().traits().isElementwise() && box.admit(onVariable(piece)))
              .findFirst()
              .orElse(null);
    }
    List<Piece> taken = new ArrayList<>(limits == null ? List.of() : ranges);
    if (chosen != null) {
      own = onVariable(chosen);
      taken.add(chosen);
      if (!own.traits().isElementwise() && !own.traits().isFinite()) {
        candidates.stream()
            .filter(piece -> Nearest.isSquare(piece.function().traits()))
            .findFirst()
            .ifPresent(
                square -> {
                  own = new Nearest(own, onVariable(square), unknown.shape().size());
                  taken.add(square);
                });
      }
    }
    return taken;
  }

  /** {@code f(s x + c)} as a function of {@code x}. */
  private ConvexFunction onVariable(Piece.Applied piece) {
    double scale = piece.argument().coefficients(unknown).scale();
    double[] shift = Arrays.stream(piece.argument().constant()).map(c -> -c / scale).toArray();
    ConvexFunction function = piece.function();
    if (scale > 0 && (scale == 1 || function.traits().isHomogeneous())) {
      return Calculus.shifted(Calculus.scaled(function, scale), shift);
    }
    if (!function.traits().isElementwise()) {
      return Calculus.shifted(
          Calculus.composed(
              function, Operators.scaled(Operator.identity(Shape.of(shift.length)), scale)),
          shift);
    }
    double[] factors = new double[shift.length];
    Arrays.fill(factors, scale);
    return Calculus.shifted(Calculus.stretched(function, factors), shift);
  }

  Optional<ConvexFunction> function(Context context) {
    if (limits == null) {
      return chosen == null ? Optional.empty() : Optional.of(own);
    }
    return Optional.of(
        chosen == null
            ? context.function(
                Call.of("box").with("lower", limits.lower).with("upper", limits.upper),
                Shape.of(limits.lower.length))
            : Calculus.boxed(own, limits.lower, limits.upper));
  }

  /**
   * Shares out a subgradient of the variable's function among the pieces that it took.
   *
   * @param x the point, or null if the subgradient is part of a ray
   */
  void recover(double[] subgradient, double @Nullable [] x, Map<Piece, double[]> out) {
    double[] normal = subgradient.clone();
    if (chosen != null) {
      double[] share;
      if (limits != null) {
        share = x == null ? new double[normal.length] : nearestSubgradient(subgradient, x);
      } else {
        share =
            x != null && own instanceof Nearest nearest
                ? nearest.share(subgradient, x)
                : subgradient;
      }
      double scale = chosen.argument().coefficients(unknown).scale();
      out.put(chosen, Arrays.stream(share).map(value -> value / scale).toArray());
      Arrays.setAll(normal, j -> subgradient[j] - share[j]);
    }
    Limits box = limits;
    // Far from its limit, what is left of an entry's subgradient is the solve's residual.
    double far = x == null ? 0 : 1e-3 * Arrays.stream(x).map(Math::abs).max().orElse(0);
    for (int r = 0; box != null && r < ranges.size(); r++) {
      double[] y = new double[ranges.get(r).argument().size()];
      forEachLimit(
          ranges.get(r),
          (row, j, factor, least, most) -> {
            double end = normal[j] > 0 ? most : least;
            if (normal[j] != 0
                && Double.isFinite(end)
                && (x == null || Math.abs(x[j] - end) <= far)
                && end == (normal[j] > 0 ? box.upper[j] : box.lower[j])) {
              y[row] = normal[j] / factor;
              normal[j] = 0;
            }
          });
      out.put(ranges.get(r), y);
    }
  }

  /**
   * The subgradient of the elementwise function at {@code x} that is nearest to {@code w}, from a
   * very short prox step.
   */
  private double[] nearestSubgradient(double[] w, double[] x) {
    double length = Arrays.stream(x).map(Math::abs).max().orElse(0);
    double slope = Arrays.stream(w).map(Math::abs).max().orElse(0);
    double step = 1e8 * (slope > 0 ? slope : 1) / (length > 0 ? length : 1);
    double[] y = IntStream.range(0, x.length).mapToDouble(j -> w[j] + step * x[j]).toArray();
    own.proxConjugate(step, y, 0, y.length);
    return y;
  }
}
