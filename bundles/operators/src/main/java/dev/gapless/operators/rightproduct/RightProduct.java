package dev.gapless.operators.rightproduct;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Axis;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code K(X) = XB}. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "right_product", summary = "X B for a matrix or a vector X")
public final class RightProduct implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of(Parameter.Type.MATRIX, "matrix", "the matrix B"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Matrix matrix = arguments.matrix("matrix");
    Axis last = new Axis(input, Math.max(0, input.rank() - 1));
    if (matrix.rows() != last.length()) {
      throw new InputException("the shape " + input + " cannot be multiplied by a " + matrix);
    }
    return last.times(matrix.transpose(), context);
  }

  @Override
  public List<Sample> samples() {
    Map<String, Matrix> given = Map.of("matrix", Matrix.of(new double[][] {{1, -2, 0}, {3, 1, 4}}));
    return List.of(new Sample(Shape.of(2), given), new Sample(Shape.of(5, 2), given));
  }
}
