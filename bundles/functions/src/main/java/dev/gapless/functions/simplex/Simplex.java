package dev.gapless.functions.simplex;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The simplex, which is the conjugate of a multiple of {@code max x_i}. Its projection takes
 * expected linear time.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "simplex",
    summary = "the set x >= 0 with sum(x) = total",
    tags = "set")
public final class Simplex implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("total", "the sum of the entries").atLeast(0).orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return Calculus.conjugate(
        Calculus.scaled(context.function("max", shape), arguments.number("total")), shape.size());
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of()),
        new Sample(Shape.of(5), Map.of("total", 2.5)),
        new Sample(Shape.of(3), Map.of("total", 0)));
  }
}
