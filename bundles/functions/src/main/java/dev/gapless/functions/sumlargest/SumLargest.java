package dev.gapless.functions.sumlargest;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.SupportFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The sum of the {@code k} largest entries: the support function of a capped simplex. Divided by
 * {@code k}, it is the conditional value at risk.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "sum_largest",
    summary = "sum of the k largest x[i]",
    tags = "penalty")
public final class SumLargest implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("k", "how many entries count; a fraction counts the next one in part")
            .positive()
            .orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double count = arguments.number("k");
    if (count > shape.size()) {
      throw new InputException(
          "k must be at most the number of entries, " + shape.size() + ", not " + count);
    }
    ConvexFunction slopes = context.function(Call.of("capped_simplex").with("total", count), shape);
    return new SupportFunction(0, 1) {

      @Override
      public double value(double[] x) {
        return slopes.conjugate(x);
      }

      @Override
      public void prox(double step, double[] x) {
        slopes.proxConjugate(step, x, 0, x.length);
      }

      @Override
      public double conjugate(double[] y) {
        return slopes.value(y);
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        slopes.prox(step, y);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("k", 3)),
        new Sample(Shape.of(5), Map.of("k", 1.4)),
        new Sample(Shape.of(3), Map.of("k", 3)));
  }
}
