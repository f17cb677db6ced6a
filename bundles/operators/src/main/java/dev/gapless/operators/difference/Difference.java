package dev.gapless.operators.difference;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Axis;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code (Kx)_i = x_(i+1) − x_i} along one axis, repeated {@code order} times. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "difference",
    summary = "x[i+1] - x[i] along an axis, repeated order times; the axis gets shorter by order")
public final class Difference implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.integer("order", "how often the difference is taken").between(0, 50).orElse(1),
        Parameter.integer("axis", "the axis, counted from 0 (default the last)")
            .atLeast(0)
            .optional());
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    int last = Math.max(0, input.rank() - 1);
    Axis axis = new Axis(input, arguments.has("axis") ? arguments.integer("axis") : last);
    int order = arguments.integer("order");
    if (order > axis.length()) {
      throw new InputException(
          "a difference of order " + order + " needs a longer axis than one of " + axis.length());
    }
    Memory.require(52.0 * axis.length() * (order + 1), "differences of the shape " + input);
    MatrixBuilder builder = new MatrixBuilder();
    for (int i = 0; i < axis.length() - order; i++) {
      double binomial = order % 2 == 0 ? 1 : -1;
      for (int k = 0; k <= order; k++) {
        builder.add(i, i + k, binomial);
        binomial = Math.rint(-binomial * (order - k) / (k + 1));
      }
    }
    return axis.times(builder.build(axis.length() - order, axis.length()), context);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(2), Map.of()),
        new Sample(Shape.of(9), Map.of("order", 3)),
        new Sample(Shape.of(5, 3), Map.of("axis", 0, "order", 2)),
        new Sample(Shape.of(3, 7), Map.of()));
  }
}
