package dev.gapless.api.model;

import dev.gapless.api.InputException;
import dev.gapless.api.function.ConvexFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A function of an affine argument, or limits on its entries. Pieces are equal only to themselves.
 */
sealed interface Piece {
  Form argument();

  /** {@code f(argument)}. */
  final class Applied implements Piece {
    private final ConvexFunction function;
    private final Form argument;

    Applied(ConvexFunction function, Form argument) {
      argument.requireFinite("the expression");
      this.function = function;
      this.argument = argument;
    }

    ConvexFunction function() {
      return function;
    }

    @Override
    public Form argument() {
      return argument;
    }
  }

  /**
   * {@code lower ≤ argument ≤ upper}, where the argument has no constant and the limits do not
   * cross.
   */
  final class Range implements Piece {
    private final Form argument;
    private final double[] lower;
    private final double[] upper;

    /** Limits on a form, whose constant moves into them. */
    Range(Form form, IntToDoubleFunction least, IntToDoubleFunction most) {
      double[] constant = form.constant();
      argument = form.linearPart();
      lower = new double[constant.length];
      upper = new double[constant.length];
      for (int i = 0; i < constant.length; i++) {
        lower[i] = moved(least.applyAsDouble(i), constant[i]);
        upper[i] = moved(most.applyAsDouble(i), constant[i]);
        if (lower[i] == Double.POSITIVE_INFINITY || upper[i] == Double.NEGATIVE_INFINITY) {
          throw new InputException("no number meets the infinite limit at index " + i);
        }
      }
    }

    static Range nonpositive(Form form) {
      return new Range(form, i -> Double.NEGATIVE_INFINITY, i -> 0);
    }

    private static double moved(double limit, double constant) {
      return Double.isInfinite(limit) ? limit : limit - constant;
    }

    double[] lower() {
      return lower;
    }

    double[] upper() {
      return upper;
    }

    @Override
    public Form argument() {
      return argument;
    }
  }
}
