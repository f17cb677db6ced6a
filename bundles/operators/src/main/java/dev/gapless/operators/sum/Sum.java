package dev.gapless.operators.sum;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.api.operator.Operators;
import dev.gapless.kit.array.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The sum of all entries, or the sums along one axis. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "sum", summary = "the sum of all entries, or along one axis")
public final class Sum implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.integer("axis", "sum along this axis alone, counted from 0")
            .atLeast(0)
            .optional());
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Axis axis =
        arguments.has("axis")
            ? new Axis(input, arguments.integer("axis"))
            : new Axis(Shape.of(input.size()), 0);
    int[] others =
        IntStream.range(0, axis.shape().rank())
            .filter(index -> index != axis.index())
            .map(axis.shape()::size)
            .toArray();
    Memory.require(8.0 * axis.length(), "a sum over the shape " + input);
    double[] ones = new double[axis.length()];
    Arrays.fill(ones, 1);
    return Operators.reshape(
        axis.times(Matrix.dense(1, ones.length, ones), context), input, Shape.of(others));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3, 5), Map.of()),
        new Sample(Shape.of(3, 5), Map.of("axis", 0)),
        new Sample(Shape.of(3, 5), Map.of("axis", 1)),
        new Sample(Shape.of(2, 3, 5), Map.of("axis", 1)));
  }
}
