package dev.gapless.functions.singlepoint;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The set that holds one point. Its conjugate is linear. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(kind = Kind.FUNCTION, name = "point", summary = "the set x = value", tags = "set")
public final class SinglePoint implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.finite("value", "the point").orElse(0));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Tensor value = arguments.array("value");
    double[] point = arguments.array("value", value.shape().size() == 1 ? 1 : shape.size());
    return new Elementwise(Vectors.maxAbs(point) == 0 ? Traits.CONE : Traits.SET) {

      @Override
      protected double valueAt(int i, double x) {
        return 0;
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return lower(i);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y * lower(i);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return y - step * lower(i);
      }

      @Override
      public double lower(int i) {
        return point[point.length == 1 ? 0 : i];
      }

      @Override
      public double upper(int i) {
        return lower(i);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3), Map.of("value", List.of(1, 0, -2.5))));
  }
}
