package dev.gapless.functions.slab;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.operator.Operator;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The slab {@code l ≤ ⟨a, x⟩ ≤ u}: an interval along one direction. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "slab",
    summary = "the set lower <= <normal, x> <= upper",
    tags = "set")
public final class Slab implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameters.finite("normal", "the coefficient of each entry").orElse(1),
        Parameter.number("lower", "the lower limit, if there is one").optional(),
        Parameter.number("upper", "the upper limit, if there is one").optional());
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] normal = arguments.array("normal", shape.size());
    if (Vectors.maxAbs(normal) == 0) {
      throw new InputException("normal must have an entry that is not 0");
    }
    Map<String, Object> limits = new HashMap<>(arguments.asMap());
    limits.remove("normal");
    return Calculus.composed(
        context.function(new Call("box", limits), Shape.of(1)), new Row(normal, context.kernels()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("lower", -1, "upper", 2)),
        new Sample(
            Shape.of(5), Map.of("normal", List.of(1, -2, 0, 0.5, 3), "lower", 0.5, "upper", 1)),
        new Sample(Shape.of(3), Map.of("lower", 1)));
  }

  private record Row(double[] normal, Kernels kernels) implements Operator {
    @Override
    public Shape input() {
      return Shape.of(normal.length);
    }

    @Override
    public Shape output() {
      return Shape.of(1);
    }

    @Override
    public void apply(double[] x, double[] out) {
      out[0] = kernels.dot(normal, 0, x, 0, x.length);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      Vectors.scale(y[0], Vectors.copy(normal, out));
    }
  }
}
