package dev.gapless.api.operator;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** The service of an operator: it makes the operator for one shape and one set of arguments. */
@ConsumerType
public interface OperatorFactory {
  /** What the operator takes beside its argument. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * A new operator on arguments of this shape.
   *
   * @throws InputException if the shape or the arguments do not suit it
   */
  Operator create(Shape input, Arguments arguments, Context context);

  /** Cases for the contract suite. By default it tries the defaults on several shapes. */
  default List<Sample> samples() {
    return List.of();
  }
}
