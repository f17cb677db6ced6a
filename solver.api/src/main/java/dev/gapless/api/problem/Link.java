package dev.gapless.api.problem;

import dev.gapless.api.InputException;
import dev.gapless.api.operator.Operator;

/**
 * One summand {@code scale K x} of a term's argument.
 *
 * @param variable the name of {@code x}
 */
public record Link(double scale, Operator operator, String variable) {
  /** Checks that the scale is finite. */
  public Link {
    if (!Double.isFinite(scale)) {
      throw new InputException("the factor of " + variable + " is " + scale);
    }
  }

  /** {@code K x}. */
  public static Link of(Operator operator, Variable variable) {
    return new Link(1, operator, variable.name());
  }
}
