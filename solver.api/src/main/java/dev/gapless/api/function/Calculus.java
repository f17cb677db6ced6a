package dev.gapless.api.function;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * New functions from old, with their proxes, conjugates and traits. An array has one number for
 * each entry of the argument; it is shared and must not change.
 */
public final class Calculus {
  private Calculus() {}

  /** {@code factor f(x)}. A factor of 0 leaves the indicator of the domain. */
  public static ConvexFunction scaled(ConvexFunction function, double factor) {
    if (!(factor >= 0) || factor == Double.POSITIVE_INFINITY) {
      throw new InputException("a function's factor must be finite and at least 0, not " + factor);
    }
    if (factor == 1 || function.traits().isSet()) {
      return function;
    }
    if (factor == 0) {
      return domain(function);
    }
    return new Scaled(function, factor);
  }

  /** The function that is 0 everywhere. */
  public static ConvexFunction zero() {
    return Zero.FUNCTION;
  }

  /** The indicator of the closure of a function's domain. */
  public static ConvexFunction domain(ConvexFunction function) {
    Traits traits = function.traits();
    if (traits.isFinite() || traits.isSet()) {
      return traits.isFinite() ? zero() : function;
    }
    return traits.isElementwise() ? new Intervals(function) : new Domain(function);
  }

  /** {@code f(x − shift)}. */
  public static ConvexFunction shifted(ConvexFunction function, double[] shift) {
    require(shift, Double::isFinite, "a shift must be finite");
    return all(shift, 0) ? function : new Shifted(function, shift);
  }

  /** {@code f(x) + ⟨cost, x⟩}. */
  public static ConvexFunction tilted(ConvexFunction function, double[] cost) {
    return tilted(function, cost, 0);
  }

  /** {@code f(x) + ⟨cost, x⟩ + constant}. */
  public static ConvexFunction tilted(ConvexFunction function, double[] cost, double constant) {
    require(cost, Double::isFinite, "a cost must be finite");
    if (!Double.isFinite(constant)) {
      throw new InputException("a constant must be finite, not " + constant);
    }
    return all(cost, 0) && constant == 0 ? function : new Tilted(function, cost, constant);
  }

  /** {@code f(x) + (modulus/2)‖x‖²}. Its conjugate is known even where that of {@code f} is not. */
  public static ConvexFunction regularized(ConvexFunction function, double modulus) {
    if (!(modulus >= 0 && Double.isFinite(modulus))) {
      throw new InputException("a modulus must be finite and at least 0, not " + modulus);
    }
    return modulus == 0 ? function : new Regularized(function, modulus);
  }

  /**
   * Moreau's envelope, {@code min f(u) + ‖x − u‖²/(2 width)} over {@code u}: a smooth version of
   * {@code f}.
   */
  public static ConvexFunction envelope(ConvexFunction function, double width) {
    if (!(width > 0 && Double.isFinite(width))) {
      throw new InputException("an envelope's width must be finite and above 0, not " + width);
    }
    return new Envelope(function, width);
  }

  /**
   * The conjugate of a function of this many entries. It turns a norm into the dual norm's ball, a
   * set into its support function, and a cone into its polar cone.
   *
   * @throws InputException if the function does not know its conjugate
   */
  public static ConvexFunction conjugate(ConvexFunction function, int size) {
    if (Double.isNaN(function.conjugate(new double[size]))) {
      throw new InputException("the function does not know its conjugate");
    }
    return new Conjugate(function, size);
  }

  /**
   * {@code f(Kx)} for an operator whose rows are orthogonal and of one length, such as a wavelet
   * transform.
   *
   * @throws InputException if they are not
   */
  public static ConvexFunction composed(ConvexFunction function, Operator operator) {
    double gain = Composed.gain(operator);
    if (Double.isNaN(gain)) {
      throw new InputException(
          "the operator's rows are not orthogonal and of one length; make it a term of the problem instead");
    }
    return new Composed(function, operator, gain);
  }

  /**
   * {@code Σ functions[g](x[members[g]])}.
   *
   * @param members the indices of each group; together they hold each index once
   */
  public static ConvexFunction grouped(List<ConvexFunction> functions, int[][] members) {
    return new BlockSum(functions, members);
  }

  /** The sum of functions of consecutive blocks, which have these sizes. */
  public static ConvexFunction blocks(List<ConvexFunction> functions, int... sizes) {
    int[][] members = new int[sizes.length][];
    for (int g = 0, from = 0; g < sizes.length; from += sizes[g++]) {
      members[g] = IntStream.range(from, from + sizes[g]).toArray();
    }
    return grouped(functions, members);
  }

  /** The sum of one function over the rows of a matrix of this shape. */
  public static ConvexFunction overRows(ConvexFunction function, Shape shape) {
    return overLines(function, shape, 0);
  }

  /** The sum of one function over the columns of a matrix of this shape. */
  public static ConvexFunction overColumns(ConvexFunction function, Shape shape) {
    return overLines(function, shape, 1);
  }

  private static ConvexFunction overLines(ConvexFunction function, Shape shape, int axis) {
    if (shape.rank() != 2) {
      throw new InputException(
          "only a matrix has rows and columns, not an array of shape " + shape);
    }
    int columns = shape.size(1);
    int[][] members = new int[shape.size(axis)][shape.size(1 - axis)];
    for (int g = 0; g < members.length; g++) {
      int line = g;
      Arrays.setAll(members[g], k -> axis == 0 ? line * columns + k : k * columns + line);
    }
    return grouped(Collections.nCopies(members.length, function), members);
  }

  /**
   * {@code Σ weights[i] f_i(x_i)} for an elementwise function. A weight of 0 leaves only the
   * entry's domain.
   */
  public static ConvexFunction weighted(ConvexFunction function, double[] weights) {
    requireElementwise(function, "a weight for each entry");
    require(weights, w -> w >= 0 && Double.isFinite(w), "a weight must be finite and at least 0");
    if (weights.length == 0 || function.traits().isSet()) {
      return function;
    }
    return all(weights, weights[0])
        ? scaled(function, weights[0])
        : new Weighted(function, weights);
  }

  /** {@code Σ f_i(factors[i] x_i)} for an elementwise function; a factor may have either sign. */
  public static ConvexFunction stretched(ConvexFunction function, double[] factors) {
    requireElementwise(function, "a factor for each entry");
    require(
        factors,
        s -> Double.isFinite(s) && Double.isFinite(1 / s),
        "a factor must be finite and not 0");
    return all(factors, 1) ? function : new Stretched(function, factors);
  }

  /** An elementwise function, restricted to {@code lower ≤ x ≤ upper}; an end may be infinite. */
  public static ConvexFunction boxed(ConvexFunction function, double[] lower, double[] upper) {
    requireElementwise(function, "limits for each entry");
    if (lower.length != upper.length) {
      throw new InputException(
          lower.length + " lower limits do not match " + upper.length + " upper limits");
    }
    return all(lower, Double.NEGATIVE_INFINITY) && all(upper, Double.POSITIVE_INFINITY)
        ? function
        : new Boxed(function, lower, upper);
  }

  private static boolean all(double[] values, double wanted) {
    return Arrays.stream(values).allMatch(value -> value == wanted);
  }

  private static void require(double[] values, DoublePredicate test, String rule) {
    for (int i = 0; i < values.length; i++) {
      if (!test.test(values[i])) {
        throw new InputException(rule + ", but entry " + (i + 1) + " is " + values[i]);
      }
    }
  }

  private static void requireElementwise(ConvexFunction function, String what) {
    if (!function.traits().isElementwise()) {
      throw new InputException(
          "only a function that is a sum over single entries can take " + what);
    }
  }
}
