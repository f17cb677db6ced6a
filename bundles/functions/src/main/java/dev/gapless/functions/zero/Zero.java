package dev.gapless.functions.zero;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code f(x) = 0}: no penalty at all. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "zero", summary = "0 everywhere", tags = "penalty")
public final class Zero implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.zero();
  }
}
