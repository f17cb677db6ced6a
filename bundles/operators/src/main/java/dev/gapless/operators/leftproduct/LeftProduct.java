package dev.gapless.operators.leftproduct;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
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

/** {@code K(X) = AX}. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "left_product", summary = "A X for a matrix or a vector X")
public final class LeftProduct implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.of(Parameter.Type.MATRIX, "matrix", "the matrix A"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    return new Axis(input, 0).times(arguments.matrix("matrix"), context);
  }

  @Override
  public List<Sample> samples() {
    Map<String, Matrix> given = Map.of("matrix", Matrix.of(new double[][] {{1, -2, 0}, {3, 1, 4}}));
    return List.of(new Sample(Shape.of(3), given), new Sample(Shape.of(3, 5), given));
  }
}
