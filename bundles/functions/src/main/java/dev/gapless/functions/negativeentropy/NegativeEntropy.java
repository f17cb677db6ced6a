package dev.gapless.functions.negativeentropy;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ x_i log x_i} with {@code 0 log 0 = 0}. Less {@code Σ x_i}, it is the conjugate of the
 * exponential.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "negative_entropy",
    summary = "sum of x[i] log(x[i]), for x >= 0",
    tags = "penalty")
public final class NegativeEntropy implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] ones = DoubleStream.generate(() -> 1).limit(shape.size()).toArray();
    return Calculus.tilted(
        Calculus.conjugate(context.function("exponential", shape), shape.size()), ones);
  }
}
