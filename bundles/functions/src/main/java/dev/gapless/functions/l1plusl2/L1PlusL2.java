package dev.gapless.functions.l1plusl2;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code r‖x‖₁ + (1 − r)‖x‖₂}: the sparse group penalty with a single group. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l1_plus_l2",
    summary = "ratio l1_norm(x) + (1 - ratio) l2_norm(x)",
    tags = "penalty")
public final class L1PlusL2 implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("ratio", "the share of the l1 norm").between(0, 1).orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return context.function(new Call("sparse_group", arguments.asMap()), Shape.of(shape.size()));
  }
}
