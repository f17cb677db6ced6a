package dev.gapless.functions.elasticnet;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code r ‖x‖₁ + (1 − r)/2 ‖x‖₂²}: Zou and Hastie's penalty (2005), weighted as in glmnet. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "elastic_net",
    summary = "sum of ratio |x[i]| + (1 - ratio)/2 x[i]^2",
    tags = "penalty")
public final class ElasticNet implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("ratio", "the share of the l1 norm").between(0, 1).orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double ratio = arguments.number("ratio");
    double ridge = 1 - ratio;
    if (ridge == 0) {
      return context.function("l1_norm", shape);
    }
    return new Elementwise(Traits.FINITE.stronglyConvex(ridge)) {
      @Override
      protected double valueAt(int i, double x) {
        return ratio * Math.abs(x) + ridge / 2 * x * x;
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return (x - clip(x, -step * ratio, step * ratio)) / (1 + step * ridge);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        double excess = y - clip(y, -ratio, ratio);
        return excess * excess / (2 * ridge);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        double inside = clip(y, -ratio, ratio);
        return inside + (y - inside) / (1 + step / ridge);
      }
    };
  }
}
