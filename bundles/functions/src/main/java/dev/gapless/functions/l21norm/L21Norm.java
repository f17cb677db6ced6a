package dev.gapless.functions.l21norm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Groups;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ w_g ‖x_g‖₂}: the group lasso (Yuan and Lin, 2006), and on a gradient the isotropic total
 * variation.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l21_norm",
    summary = "sum over groups g of weights[g] l2_norm(x[g])",
    tags = "penalty")
public final class L21Norm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return Groups.PARAMETERS;
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] weights = arguments.array("weights").values();
    if (arguments.has("groups") || weights.length != 1 || shape.size() == 0) {
      return new Labelled(new Groups(shape, arguments));
    }
    Shape run = Groups.axis(shape, arguments);
    return weights[0] == 0
        ? Calculus.zero()
        : new AlongAxis(weights[0], run.size(0), run.size(1), context.kernels());
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3, 5), Map.of()),
        new Sample(Shape.of(3, 2, 5), Map.of("axis", 1, "weights", 0.7)),
        new Sample(Shape.of(3, 3), Map.of("axis", 0, "weights", List.of(1, 0, 2))),
        new Sample(
            Shape.of(7),
            Map.of("groups", List.of(2, 1, 2, 5, 1, 1, 2), "weights", List.of(0.5, 2, 1))));
  }

  /** The argument is a sequence of {@code rows × width} matrices, whose columns are the groups. */
  private record AlongAxis(double weight, int rows, int width, Kernels kernels)
      implements ConvexFunction {

    @Override
    public Traits traits() {
      return Traits.NORM.separable(rows * width);
    }

    @Override
    public double value(double[] x, int from, int to) {
      double sum = 0;
      for (int at = from; at < to; at += rows * width) {
        sum += kernels.sumColumnNorms(x, at, rows, width);
      }
      return weight * sum;
    }

    @Override
    public void prox(double step, double[] x, int from, int to) {
      double threshold = step * weight;
      for (int at = from; at < to; at += rows * width) {
        for (int i = at; i < at + width; i++) {
          double square = 0;
          for (int r = 0; r < rows; r++) {
            square += x[i + r * width] * x[i + r * width];
          }
          double factor = 1 - threshold / Math.max(threshold, Math.sqrt(square));
          for (int r = 0; r < rows; r++) {
            x[i + r * width] *= factor;
          }
        }
      }
    }

    @Override
    public double conjugate(double[] y, int from, int to) {
      for (int at = from; at < to; at += rows * width) {
        if (kernels.maxColumnNorm(y, at, rows, width) > weight * (1 + SLACK)) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return 0;
    }

    @Override
    public void proxConjugate(double step, double[] y, int from, int to) {
      for (int at = from; at < to; at += rows * width) {
        kernels.clipColumnNorms(weight, y, at, rows, width);
      }
    }

    @Override
    public double minSlope(int i) {
      return -weight;
    }

    @Override
    public double maxSlope(int i) {
      return weight;
    }
  }

  private static final class Labelled extends VectorFunction {
    private final Groups groups;
    private final double[] slopes;

    Labelled(Groups groups) {
      super(Traits.NORM);
      this.groups = groups;
      slopes = groups.entryWeights();
    }

    @Override
    public double value(double[] x) {
      double sum = 0;
      for (int g = 0; g < groups.count(); g++) {
        sum += groups.weight(g) * groups.norm(g, x);
      }
      return sum;
    }

    @Override
    public void prox(double step, double[] x) {
      for (int g = 0; g < groups.count(); g++) {
        double norm = groups.norm(g, x);
        double threshold = step * groups.weight(g);
        groups.scale(g, norm > threshold ? 1 - threshold / norm : 0, x);
      }
    }

    @Override
    public double conjugate(double[] y) {
      for (int g = 0; g < groups.count(); g++) {
        if (groups.norm(g, y) > groups.weight(g) * (1 + SLACK)) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return 0;
    }

    @Override
    protected void proxConjugate(double step, double[] y) {
      for (int g = 0; g < groups.count(); g++) {
        double norm = groups.norm(g, y);
        if (norm > groups.weight(g)) {
          groups.scale(g, groups.weight(g) / norm, y);
        }
      }
    }

    @Override
    public double minSlope(int i) {
      return -slopes[i];
    }

    @Override
    public double maxSlope(int i) {
      return slopes[i];
    }
  }
}
