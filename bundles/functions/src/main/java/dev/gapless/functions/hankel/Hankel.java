package dev.gapless.functions.hankel;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The Hankel matrices, {@code X[i, j] = h[i + j]}. The projection averages each anti-diagonal. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "hankel",
    summary = "the set of matrices that are constant along each anti-diagonal",
    tags = "set")
public final class Hankel implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    if (shape.rank() != 2) {
      throw new InputException("the argument must be a matrix, but has the shape " + shape);
    }
    int rows = shape.size(0);
    int columns = shape.size(1);
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        for (int diagonal = 0; diagonal < rows + columns - 1; diagonal++) {
          int first = Math.max(0, diagonal - columns + 1);
          int last = Math.min(rows - 1, diagonal);
          double sum = 0;
          for (int i = first; i <= last; i++) {
            sum += x[i * columns + diagonal - i];
          }
          for (int i = first; i <= last; i++) {
            x[i * columns + diagonal - i] = sum / (last - first + 1);
          }
        }
      }
    };
  }
}
