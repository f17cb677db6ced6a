package dev.gapless.operators.transpose;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Xᵀ}: the axes in reverse order. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "transpose", summary = "X with its axes in reverse order")
public final class Transpose implements OperatorFactory {
  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    int[] sizes = input.sizes();
    int[] reversed = new int[sizes.length];
    Arrays.setAll(reversed, axis -> sizes[sizes.length - 1 - axis]);
    Memory.require(24.0 * input.size(), "the transpose of the shape " + input);
    double[] indices = new double[input.size()];
    for (int k = 0; k < indices.length; k++) {
      int rest = k;
      for (int size : sizes) {
        indices[k] = indices[k] * size + rest % size;
        rest /= size;
      }
    }
    return context.operator(
        Call.of("selection").with("indices", new Tensor(Shape.of(reversed), indices)), input);
  }
}
