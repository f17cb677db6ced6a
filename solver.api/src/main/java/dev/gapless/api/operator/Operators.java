package dev.gapless.api.operator;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import java.util.List;

/**
 * New operators from old. Norms, tiles, isometries and spectra carry over wherever they follow from
 * those of the parts, and so do the entries, where all parts have them and they stay few.
 */
public final class Operators {
  private Operators() {}

  /** {@code factor K}. */
  public static Operator scaled(Operator operator, double factor) {
    if (!Double.isFinite(factor)) {
      throw new InputException("an operator's factor must be finite, not " + factor);
    }
    return factor == 1
        ? operator
        : new Multiple(operator, factor, operator.input(), operator.output());
  }

  /** The same map between arrays of other shapes, which have as many entries. */
  public static Operator reshape(Operator operator, Shape input, Shape output) {
    requireSize(operator.input(), input, "cannot be reshaped to");
    requireSize(operator.output(), output, "cannot be reshaped to");
    return input.equals(operator.input()) && output.equals(operator.output())
        ? operator
        : new Multiple(operator, 1, input, output);
  }

  /** {@code Kᵀ}. */
  public static Operator adjoint(Operator operator) {
    if (operator instanceof Adjoint adjoint) {
      return adjoint.inner;
    }
    return operator instanceof Identity ? operator : new Adjoint(operator);
  }

  /** {@code outer(inner(x))}. */
  public static Operator compose(Operator outer, Operator inner) {
    requireSize(inner.output(), outer.input(), "does not fit an operator that takes");
    if (outer instanceof Identity || inner instanceof Identity) {
      return reshape(outer instanceof Identity ? inner : outer, inner.input(), outer.output());
    }
    return new Composition(outer, inner);
  }

  /** {@code Σ K_i x}, in the shapes of the first operator. */
  public static Operator sum(List<Operator> operators) {
    requireCommonInput(operators);
    for (Operator operator : operators) {
      requireSize(operator.output(), operators.get(0).output(), "cannot be added to");
    }
    return operators.size() == 1 ? operators.get(0) : new Addition(List.copyOf(operators));
  }

  /** The vector that holds {@code K_1 x}, then {@code K_2 x}, and so on. */
  public static Operator stack(List<Operator> operators) {
    requireCommonInput(operators);
    long rows = operators.stream().mapToLong(operator -> operator.output().size()).sum();
    if (rows > Memory.MAX_ENTRIES) {
      throw new InputException("the stacked operators have too many rows: " + rows);
    }
    return new Stack(List.copyOf(operators), Shape.of((int) rows));
  }

  private static void requireCommonInput(List<Operator> operators) {
    if (operators.isEmpty()) {
      throw new InputException("at least one operator is needed");
    }
    for (Operator operator : operators) {
      requireSize(operator.input(), operators.get(0).input(), "is not the other operators' input");
    }
  }

  private static void requireSize(Shape given, Shape wanted, String relation) {
    if (given.size() != wanted.size()) {
      throw new InputException("the shape " + given + " " + relation + " " + wanted);
    }
  }
}
