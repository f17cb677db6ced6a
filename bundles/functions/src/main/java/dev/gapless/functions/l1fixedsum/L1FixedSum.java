package dev.gapless.functions.l1fixedsum;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code ‖x‖₁} on the plane {@code Σ x_i = b}, as in sparse portfolios and log-contrast regression.
 * Split into its positive and negative parts, the prox is a projection on a box cut by that plane.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l1_fixed_sum",
    summary = "l1_norm(x), for sum(x) = total",
    tags = "penalty")
public final class L1FixedSum implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.number("total", "the sum of the entries").orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    int size = Parameters.nonEmpty(shape);
    double total = arguments.number("total");
    double[] lower =
        IntStream.range(0, 2 * size)
            .mapToDouble(i -> i < size ? 0 : Double.NEGATIVE_INFINITY)
            .toArray();
    double[] upper =
        IntStream.range(0, 2 * size)
            .mapToDouble(i -> i < size ? Double.POSITIVE_INFINITY : 0)
            .toArray();
    ConvexFunction split =
        context.function(
            new Call("box_hyperplane", Map.of("lower", lower, "upper", upper, "value", total)),
            Shape.of(2 * size));
    double[] parts = new double[2 * size];
    return new VectorFunction(total == 0 ? Traits.NONE.homogeneous() : Traits.NONE) {

      @Override
      public double value(double[] x) {
        double norm = Vectors.sumAbs(x);
        return Math.abs(Vectors.sum(x) - total) <= SLACK * norm ? norm : Double.POSITIVE_INFINITY;
      }

      @Override
      public void prox(double step, double[] x) {
        separate(step, x);
        split.prox(1, parts);
        for (int i = 0; i < x.length; i++) {
          x[i] = parts[i] + parts[size + i];
        }
      }

      /**
       * The plane ignores a common shift, so the part that must be there is spared the step's
       * rounding.
       */
      private void separate(double step, double[] x) {
        for (int i = 0; i < x.length; i++) {
          parts[i] = total >= 0 ? x[i] : x[i] - 2 * step;
          parts[size + i] = total >= 0 ? x[i] + 2 * step : x[i];
        }
      }

      @Override
      public double conjugate(double[] y) {
        double most = Vectors.max(y);
        double least = Arrays.stream(y).min().orElseThrow();
        return most - least > 2 + SLACK * Vectors.maxAbs(y)
            ? Double.POSITIVE_INFINITY
            : total * (total > 0 ? most - 1 : least + 1);
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        double[] x = Vectors.copy(y, primal);
        Vectors.scale(1 / step, x);
        prox(1 / step, x);
        // An entry that is not 0 has the slope of the plane, plus or minus 1.
        int largest = 0;
        for (int i = 0; i < x.length; i++) {
          largest = Math.abs(x[i]) > Math.abs(x[largest]) ? i : largest;
        }
        double centre = y[largest] - step * x[largest] - Math.signum(x[largest]);
        for (int i = 0; x[largest] != 0 && i < size; i++) {
          y[i] = Math.min(Math.max(y[i], centre - 1), centre + 1);
        }
      }

      @Override
      public double support(double[] y, int from, int to) {
        double mean = Vectors.sum(y) / size;
        Arrays.fill(y, mean);
        return mean * total;
      }

      @Override
      public double recession(double[] d, int from, int to) {
        double mean = Vectors.sum(d) / size;
        for (int i = 0; i < d.length; i++) {
          d[i] -= mean;
        }
        return Vectors.sumAbs(d);
      }

      private final double[] primal = new double[size];
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of()),
        new Sample(Shape.of(5), Map.of("total", 0)),
        new Sample(Shape.of(5), Map.of("total", -2.5)));
  }
}
