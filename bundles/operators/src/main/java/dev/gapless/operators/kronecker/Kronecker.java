package dev.gapless.operators.kronecker;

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
import dev.gapless.api.operator.Operators;
import dev.gapless.kit.array.Axis;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code (A ⊗ B)x}, computed as {@code AXBᵀ} for the matrix {@code X} whose rows make up x. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "kronecker",
    summary = "kron(A, B) x for a vector x, which is A X B' for a matrix X")
public final class Kronecker implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(Parameter.Type.MATRIX, "left", "the matrix A"),
        Parameter.of(Parameter.Type.MATRIX, "right", "the matrix B"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Matrix left = arguments.matrix("left");
    Matrix right = arguments.matrix("right");
    Shape square = Shape.of(left.columns(), right.columns());
    if (input.rank() > 1 ? !input.equals(square) : input.size() != square.size()) {
      throw new InputException(
          "a " + left + " and a " + right + " take the shape " + square + ", not " + input);
    }
    Operator first = new Axis(square, 1).times(right, context);
    Operator both = Operators.compose(new Axis(first.output(), 0).times(left, context), first);
    return Operators.reshape(
        both, input, input.rank() > 1 ? both.output() : Shape.of(both.output().size()));
  }

  @Override
  public List<Sample> samples() {
    Map<String, Matrix> given =
        Map.of(
            "left", Matrix.of(new double[][] {{1, -2, 0}, {3, 1, 4}}),
            "right", Matrix.of(new double[][] {{2, 1}, {0, -1}, {5, 3}}));
    return List.of(new Sample(Shape.of(6), given), new Sample(Shape.of(3, 2), given));
  }
}
