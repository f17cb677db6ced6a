package dev.gapless.api;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.compute.Workers;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import java.nio.file.Path;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What the solver offers to a plug-in. Built-in plug-ins get this and no more. */
@ProviderType
public interface Context {
  /** The plug-ins. One that was got from here stays in use until the run ends. */
  Catalog catalog();

  /** The fastest kernels that this JVM allows. */
  Kernels kernels();

  /** The run's threads. */
  Workers workers();

  /** Tells the user of something that did not stop the work. */
  void warn(String message);

  /**
   * Call this at least a few times a second in long work.
   *
   * @throws StoppedException if the time limit has passed or the run was cancelled
   */
  void checkStop();

  /**
   * Reads data in whichever format the source has.
   *
   * @param arguments options for the reader; it takes those that it knows
   * @throws InputException if the source is missing, malformed or holds another type of data
   */
  <T> T read(Source source, Class<T> type, Arguments arguments);

  /**
   * Writes data, whole or not at all, in the format that the file's extension names. A {@code
   * byte[]} is written as it is.
   */
  void write(Path file, Object data);

  /** The named function with its default parameters. */
  default ConvexFunction function(String name, Shape shape) {
    return function(new Call(name, Map.of()), shape);
  }

  /** The function that a call such as {@code huber(delta=2)} names, on arguments of that shape. */
  default ConvexFunction function(Call call, Shape shape) {
    FunctionFactory factory = catalog().get(FunctionFactory.class, call.name());
    try {
      return factory.create(shape, Arguments.bind(factory.parameters(), call.arguments()), this);
    } catch (InputException e) {
      throw e.at(call.name());
    }
  }

  /** The operator that a call names, on arguments of that shape. */
  default Operator operator(Call call, Shape input) {
    OperatorFactory factory = catalog().get(OperatorFactory.class, call.name());
    try {
      return factory.create(input, Arguments.bind(factory.parameters(), call.arguments()), this);
    } catch (InputException e) {
      throw e.at(call.name());
    }
  }

  /** The product of a matrix with a vector. The entries are shared, not copied. */
  default Operator operator(Matrix matrix) {
    return operator(
        new Call(matrix.isSparse() ? "sparse" : "dense", Map.of("matrix", matrix)),
        Shape.of(matrix.columns()));
  }
}
