package dev.gapless.api.model;

import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Constraints from comparisons, checked for convexity. */
final class Relations {
  private Relations() {}

  static Constraint zero(Model model, Form form) {
    requireAffine(form, "an equation", "; write it as an inequality");
    return new Constraint(model, form.shape(), Condition.of(new Piece.Range(form, i -> 0, i -> 0)));
  }

  static Constraint member(Model model, Form form, String name, ConvexFunction set) {
    if (!set.traits().isSet()) {
      throw new InputException(
          name + " is a function, not a set; write " + name + "(...) <= limit");
    }
    requireAffine(form, "a member of a set", "");

    return new Constraint(
        model,
        form.shape(),
        Condition.of(
            isDeclaredBox(set, form.size())
                ? new Piece.Range(form, set::lower, set::upper)
                : new Piece.Applied(set, form)));
  }

  /**
   * Whether a set is the box that its ends declare. A plug-in may have written only the projection.
   */
  private static boolean isDeclaredBox(ConvexFunction set, int size) {
    return set.traits().isElementwise()
        && DoubleStream.of(-1e100, 1e100)
            .allMatch(
                far -> {
                  double[] x = new double[size];
                  Arrays.fill(x, far);
                  set.prox(1, x);
                  return IntStream.range(0, size)
                      .allMatch(i -> x[i] == Math.min(Math.max(far, set.lower(i)), set.upper(i)));
                });
  }

  private static void requireAffine(Form form, String what, String advice) {
    if (!form.isAffine()) {
      throw new InputException(
          "the constraint is not convex: "
              + what
              + " must be affine, but this holds "
              + form.atoms().get(0).label()
              + advice);
    }
  }

  static Constraint between(Model model, Form lower, Form middle, Form upper) {
    Context context = model.run();
    Shape shape =
        Rearranging.common(Rearranging.common(middle.shape(), lower.shape()), upper.shape());
    Form form = Rearranging.spread(middle, shape, context);
    Form least = Rearranging.spread(lower, shape, context);
    Form most = Rearranging.spread(upper, shape, context);
    if (form.isAffine()
        && least.isConstant()
        && most.isConstant()
        && IntStream.range(0, form.size())
            .allMatch(i -> least.constant()[i] <= most.constant()[i])) {
      return new Constraint(
          model,
          shape,
          Condition.of(new Piece.Range(form, i -> least.constant()[i], i -> most.constant()[i])));
    }
    Condition below = nonpositive(form.plus(most.scaled(-1), context), context);
    return new Constraint(
        model, shape, below.and(nonpositive(least.plus(form.scaled(-1), context), context), -1));
  }

  static Constraint nonpositive(Model model, Form form) {
    return new Constraint(model, form.shape(), nonpositive(form, model.run()));
  }

  private static Condition nonpositive(Form form, Context context) {
    Optional<Atom> wrong = form.concavePart();
    if (wrong.isPresent()) {
      throw new InputException(
          "the constraint is not convex: "
              + wrong.get().label()
              + " is on the wrong side; a convex function can only be held down, and a concave one up");
    }
    if (form.atoms().size() == 1 && Arrays.stream(form.constant()).allMatch(Double::isFinite)) {
      /* The rest of the form is the atom's limit, so no new variable is needed. */
      Atom atom = form.atoms().get(0);
      double weight = commonWeight(form, atom);
      if (weight > 0) {
        Form limit = form.without(atom).scaled(-1 / weight);
        return Ceilings.hold(form.size() == 1 ? atom.summed() : atom, limit, context)
            .map(y -> Arrays.stream(y).map(value -> value / weight).toArray());
      }
    }
    return Condition.of(Piece.Range.nonpositive(form.lifted(context)));
  }

  /**
   * The {@code w} for which the form holds {@code w} times the atom, or times the sum of its
   * entries; else NaN.
   */
  static double commonWeight(Form form, Atom atom) {
    Linear map = form.coefficients(atom);
    if (map.isMultipleOfIdentity() || form.size() != 1) {
      return map.isMultipleOfIdentity() ? map.scale() : Double.NaN;
    }
    double[] row = map.row();
    return Arrays.stream(row).allMatch(weight -> weight == row[0]) ? row[0] : Double.NaN;
  }
}
