package dev.gapless.functions.reversehuber;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** Owen's berhu penalty (2007): {@code |x|} within {@code ±δ}, continued by a square. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "reverse_huber",
    summary = "sum of |x[i]| where |x[i]| <= delta, and (x[i]^2 + delta^2)/(2 delta) beyond",
    tags = "penalty")
public final class ReverseHuber implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("delta", "where the line turns into a square").positive().orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double delta = arguments.number("delta");
    return new Elementwise(Traits.FINITE) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.abs(x) <= delta ? Math.abs(x) : (x * x + delta * delta) / (2 * delta);
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        double outer = x / (1 + step / delta);
        return Math.abs(outer) >= delta ? outer : clip(x - clip(x, -step, step), -delta, delta);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return Math.max(0, delta * (y * y - 1) / 2);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        double outer = y / (1 + step * delta);
        return Math.abs(outer) >= 1 ? outer : clip(y, -1, 1);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()), new Sample(Shape.of(7), Map.of("delta", 0.4)));
  }
}
