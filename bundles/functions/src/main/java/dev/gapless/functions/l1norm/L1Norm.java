package dev.gapless.functions.l1norm;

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

/**
 * {@code Σ w_i |x_i|}. Its prox is soft thresholding, and its conjugate the box {@code |y| ≤ w}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l1_norm",
    summary = "sum of weights[i] |x[i]|",
    tags = "penalty")
public final class L1Norm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("weights", "the weight of each entry")
            .where(w -> w >= 0 && Double.isFinite(w), "finite and at least 0")
            .orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] given = arguments.array("weights").values();
    return new Weighted(given.length == 1 ? given : arguments.array("weights", shape.size()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of()),
        new Sample(Shape.of(3), Map.of("weights", List.of(0, 2.5, 0.1))));
  }

  private static final class Weighted extends Elementwise {
    private final double[] weights;

    Weighted(double[] weights) {
      super(Traits.NORM);
      this.weights = weights;
    }

    @Override
    protected double valueAt(int i, double x) {
      return maxSlope(i) * Math.abs(x);
    }

    @Override
    protected double proxAt(int i, double step, double x) {
      double threshold = step * maxSlope(i);
      return x - clip(x, -threshold, threshold);
    }

    @Override
    protected double conjugateAt(int i, double y) {
      return 0;
    }

    @Override
    protected double proxConjugateAt(int i, double step, double y) {
      return clip(y, minSlope(i), maxSlope(i));
    }

    @Override
    public double minSlope(int i) {
      return -maxSlope(i);
    }

    @Override
    public double maxSlope(int i) {
      return weights[weights.length == 1 ? 0 : i];
    }
  }
}
