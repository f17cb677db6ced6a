package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The cheapest pieces that hold an atom at or below an affine limit. */
final class Ceilings {
  private static final Map<String, String> BALLS =
      Map.of(
          "l1_norm",
          "l1_ball",
          "l2_norm",
          "l2_ball",
          "sum_squares",
          "l2_ball",
          "nuclear_norm",
          "nuclear_ball",
          "spectral_norm",
          "spectral_ball");
  private static final Map<String, String> CONES =
      Map.of("l1_norm", "l1_cone", "l2_norm", "second_order_cone");

  private Ceilings() {}

  /** The limit has as many entries as the atom. */
  static Condition hold(Atom atom, Form limit, Context context) {
    ConvexFunction function = atom.function();
    Traits traits = function.traits();
    Form z = atom.argument();
    String name = atom.plainName();
    if (traits.isSet()) {
      return Condition.of(Piece.Range.nonpositive(limit.scaled(-1)))
          .and(Condition.of(new Piece.Applied(function, z), y -> new double[limit.size()]), 0);
    }
    if (limit.size() == z.size()
        && traits.isElementwise()
        && traits.isHomogeneous()
        && traits.isFinite()
        && IntStream.range(0, z.size())
            .allMatch(i -> Double.isFinite(function.maxSlope(i) - function.minSlope(i)))) {
      return kinked(z, function::minSlope, function::maxSlope, limit, context);
    }
    if (name.equals("linf_norm") || name.equals(Vocabulary.MAXIMUM)) {
      Form each = Rearranging.spread(limit, z.shape(), context);
      Condition rows =
          name.equals("linf_norm")
              ? kinked(z, i -> -1, i -> 1, each, context)
              : Condition.of(Piece.Range.nonpositive(z.plus(each.scaled(-1), context)));
      return rows.map(y -> new double[] {Arrays.stream(y).sum()});
    }
    if (limit.size() == 1
        && limit.isConstant()
        && limit.constant()[0] > 0
        && offers(BALLS, name, context)) {
      double degree = name.equals("sum_squares") ? 2 : 1;
      double level = limit.constant()[0];
      ConvexFunction ball =
          context.function(
              Call.of(Objects.requireNonNull(BALLS.get(name)))
                  .with("radius", Math.pow(level, 1 / degree)),
              z.shape());
      /* Euler: y = λ ∇f(z) gives ⟨y, z⟩ = λ degree f(z). */
      return Condition.of(
          new Piece.Applied(ball, z), y -> new double[] {ball.conjugate(y) / (degree * level)});
    }
    Form pair = Rearranging.concatenate(List.of(limit, z), context);
    ConvexFunction set =
        limit.size() == 1 && offers(CONES, name, context)
            ? context.function(Objects.requireNonNull(CONES.get(name)), pair.shape())
            : new Epigraph(function, z.size(), limit.size());
    return Condition.of(
        new Piece.Applied(set, pair),
        y -> Arrays.stream(y, 0, limit.size()).map(value -> Math.max(0, -value)).toArray());
  }

  private static boolean offers(Map<String, String> sets, String name, Context context) {
    return sets.containsKey(name)
        && Application.exists(Kind.FUNCTION, Objects.requireNonNull(sets.get(name)), context);
  }

  /** {@code max(low z, high z) ≤ limit} for each entry, which is linear. */
  private static Condition kinked(
      Form z, IntToDoubleFunction low, IntToDoubleFunction high, Form limit, Context context) {
    double[] level = limit.constant();
    if (limit.isConstant()
        && IntStream.range(0, level.length)
            .allMatch(
                i -> level[i] >= 0 && low.applyAsDouble(i) < 0 && high.applyAsDouble(i) > 0)) {
      return Condition.of(
          new Piece.Range(
              z, i -> level[i] / low.applyAsDouble(i), i -> level[i] / high.applyAsDouble(i)),
          y ->
              IntStream.range(0, y.length)
                  .mapToDouble(
                      i -> Math.max(y[i] / high.applyAsDouble(i), y[i] / low.applyAsDouble(i)))
                  .toArray());
    }
    return line(z, high, limit, context).and(line(z, low, limit, context), 1);
  }

  private static Condition line(Form z, IntToDoubleFunction slope, Form limit, Context context) {
    double[] slopes = IntStream.range(0, z.size()).mapToDouble(slope).toArray();
    Form rest = limit.scaled(-1).reshaped(z.shape());
    if (!Arrays.stream(slopes).allMatch(value -> value == slopes[0])) {
      rest =
          rest.plus(Arithmetic.productOfEntries(Form.of(z.shape(), slopes), z, context), context);
    } else if (slopes[0] != 0) {
      rest = rest.plus(z.scaled(slopes[0]), context);
    }
    return Condition.of(Piece.Range.nonpositive(rest));
  }
}
