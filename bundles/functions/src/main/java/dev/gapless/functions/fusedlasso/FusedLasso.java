package dev.gapless.functions.fusedlasso;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.SupportFunction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code r‖x‖₁ + (1 − r) Σ |x_(i+1) − x_i|}. Its prox fuses first and shrinks then (Friedman,
 * Hastie, Höfling and Tibshirani, 2007).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "fused_lasso",
    summary = "ratio l1_norm(x) + (1 - ratio) total_variation(x)",
    tags = "penalty")
public final class FusedLasso implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("ratio", "the share of the l1 norm").between(0, 1).orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double ratio = arguments.number("ratio");
    ConvexFunction entries = Calculus.scaled(context.function("l1_norm", shape), ratio);
    ConvexFunction jumps = Calculus.scaled(context.function("total_variation", shape), 1 - ratio);
    return new SupportFunction(ratio - 2, 2 - ratio) {

      @Override
      public double value(double[] x) {
        return entries.value(x) + jumps.value(x);
      }

      @Override
      public void prox(double step, double[] x) {
        jumps.prox(step, x);
        entries.prox(step, x);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(9), Map.of("ratio", 0.2)),
        new Sample(Shape.of(3), Map.of("ratio", 1)));
  }
}
