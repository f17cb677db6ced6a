package dev.gapless.operators.mask;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The entries at which a mask is not 0, as a vector. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "mask",
    summary = "the vector of the entries x[i] at which keep[i] is not 0")
public final class Mask implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.array("keep", "not 0 for each entry that is kept"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Shape given = arguments.array("keep").shape();
    if (given.rank() > 1 && !given.equals(input)) {
      throw new InputException("a mask of shape " + given + " does not fit the shape " + input);
    }
    double[] keep = arguments.array("keep", input.size());
    int[] kept = IntStream.range(0, keep.length).filter(i -> keep[i] != 0).toArray();
    return context.operator(Call.of("selection").with("indices", kept), input);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("keep", 1)),
        new Sample(Shape.of(2, 3), Map.of("keep", List.of(1, 0, 0, 1, 1, 0))));
  }
}
