package dev.gapless.functions.nonpositive;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The orthant {@code x ≤ 0}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "nonpositive", summary = "the set x <= 0", tags = "set")
public final class Nonpositive implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return context.function(Call.of("box").with("upper", 0), shape);
  }
}
