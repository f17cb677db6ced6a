package dev.gapless.functions.sparsegroup;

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
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Groups;
import dev.gapless.kit.prox.Vectors;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code r‖x‖₁ + (1 − r) Σ w_g‖x_g‖₂} (Simon, Friedman, Hastie and Tibshirani, 2013). Its prox
 * shrinks the entries and then the groups.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "sparse_group",
    summary = "ratio l1_norm(x) + (1 - ratio) l21_norm(x)",
    tags = "penalty")
public final class SparseGroup implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return Groups.parametersAnd(
        Parameter.number("ratio", "the share of the l1 norm").between(0, 1).orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double ratio = arguments.number("ratio");
    ConvexFunction entries = Calculus.scaled(context.function("l1_norm", shape), ratio);
    ConvexFunction groups =
        Calculus.scaled(context.function(Groups.call("l21_norm", arguments), shape), 1 - ratio);
    double[] clipped = new double[shape.size()];
    return new VectorFunction(Traits.NORM) {

      @Override
      public double value(double[] x) {
        return entries.value(x) + groups.value(x);
      }

      @Override
      public void prox(double step, double[] x) {
        entries.prox(step, x);
        groups.prox(step, x);
      }

      @Override
      public double conjugate(double[] y) {
        double[] excess = y.clone();
        entries.prox(1 + SLACK, excess);
        return groups.conjugate(excess);
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        entries.proxConjugate(1, Vectors.copy(y, clipped), 0, y.length);
        Vectors.add(-1, clipped, y);
        groups.proxConjugate(1, y, 0, y.length);
        Vectors.add(1, clipped, y);
      }

      @Override
      public double minSlope(int i) {
        return -maxSlope(i);
      }

      @Override
      public double maxSlope(int i) {
        return ratio + groups.maxSlope(i);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3, 3), Map.of("ratio", 1)),
        new Sample(
            Shape.of(7),
            Map.of(
                "groups",
                List.of(2, 1, 2, 5, 1, 1, 2),
                "weights",
                List.of(0.5, 0, 1),
                "ratio",
                0.2)));
  }
}
