package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Point;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A convex function of a form, by the rules of disciplined convex programming (Grant, Boyd and Ye,
 * 2006).
 */
final class Composition {
  /** Functions that are not elementwise, and never fall as the size of an entry grows. */
  private static final Set<String> ABSOLUTE = Set.of("l2_norm", "linf_norm", "l21_norm");

  private Composition() {}

  /** A function of the catalogue, which the user wrote as {@code label}. */
  static Form of(String label, Call call, Form argument, boolean each, Context context) {
    Shape shape = argument.shape().rank() == 0 ? Shape.of(1) : argument.shape();
    return of(label, call, context.function(call, shape), argument, each, context);
  }

  static Form of(
      String label,
      Call call,
      ConvexFunction function,
      Form argument,
      boolean each,
      Context context) {
    argument.requireFinite("the argument of " + label);
    if (!argument.isAffine() && !preservesConvexity(call.name(), function, argument)) {
      throw new InputException(
          label
              + " of "
              + argument.atoms().get(0).label()
              + " is not known to be convex or concave: the argument must be affine, or else bend the way that "
              + label
              + " rises");
    }
    Atom atom = new Atom(label, call, function, argument.lifted(context), each);
    return argument.isConstant()
        ? Form.of(atom.shape(), atom.valueAt(new Point(Map.of(), Map.of())))
        : Form.of(atom);
  }

  private static boolean preservesConvexity(String name, ConvexFunction function, Form argument) {
    int size = argument.size();
    if (argument.concavePart().isPresent()) {
      return argument.scaled(-1).concavePart().isEmpty()
          && IntStream.range(0, size).allMatch(i -> function.maxSlope(i) <= 0);
    }
    return IntStream.range(0, size).allMatch(i -> function.minSlope(i) >= 0)
        || (argument.isNonnegative() && (ABSOLUTE.contains(name) || risesFromZero(function, size)));
  }

  /** An elementwise function rises from 0 on if its prox does not move 0 to the right. */
  private static boolean risesFromZero(ConvexFunction function, int size) {
    double[] zeros = new double[size];
    if (!function.traits().isElementwise() || !Double.isFinite(function.value(zeros))) {
      return false;
    }
    function.prox(1, zeros);
    return Arrays.stream(zeros).allMatch(moved -> moved <= 0);
  }

  /**
   * The atom, if the form is a positive multiple of one, or of the sum of its entries, and no more.
   */
  static Optional<Atom> soleAtom(Form form) {
    return form.atoms().stream()
        .findFirst()
        .filter(
            atom ->
                form.parts().size() == 1
                    && Relations.commonWeight(form, atom) > 0
                    && Arrays.stream(form.constant()).allMatch(c -> c == 0));
  }
}
