package dev.gapless.api.function;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** The service of a function: it makes the function for one shape and one set of arguments. */
@ConsumerType
public interface FunctionFactory {
  /** What the function takes beside its argument. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * A new function on arguments of this shape.
   *
   * @throws InputException if the shape or the arguments do not suit it
   */
  ConvexFunction create(Shape shape, Arguments arguments, Context context);

  /** Cases for the contract suite. By default it tries the defaults on several shapes. */
  default List<Sample> samples() {
    return List.of();
  }
}
