package dev.gapless.functions.slope;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.Isotonic;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.SupportFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The sorted l1 norm {@code Σ w_k |x|_(k)} (Bogdan, van den Berg, Sabatti, Su and Candès, 2015).
 * Its prox is a sort and an isotonic regression.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "slope",
    summary = "sum of weights[k] times the k-th largest |x[i]|",
    tags = "penalty")
public final class Slope implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameters.nonnegative(
                "weights", "weights that never rise (default falling evenly from 1 to 1/n)")
            .optional());
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    int size = Parameters.nonEmpty(shape);
    double[] weights =
        arguments.has("weights")
            ? arguments.array("weights", size)
            : IntStream.range(0, size).mapToDouble(k -> (double) (size - k) / size).toArray();
    for (int k = 1; k < size; k++) {
      if (weights[k] > weights[k - 1]) {
        throw new InputException(
            "not convex: weights must never rise, but entry "
                + (k + 1)
                + " is "
                + weights[k]
                + " after "
                + weights[k - 1]);
      }
    }
    Isotonic isotonic = new Isotonic(size);
    double[] sorted = new double[size];
    double[] shrunk = new double[size];
    return new SupportFunction(-weights[0], weights[0]) {
      private void sort(double[] x) {
        for (int i = 0; i < x.length; i++) {
          sorted[i] = Math.abs(x[i]);
        }
        Arrays.sort(sorted);
      }

      @Override
      public double value(double[] x) {
        sort(x);
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
          sum += weights[i] * sorted[size - 1 - i];
        }
        return sum;
      }

      @Override
      public void prox(double step, double[] x) {
        sort(x);
        for (int i = 0; i < x.length; i++) {
          shrunk[i] = sorted[i] - step * weights[size - 1 - i];
        }
        isotonic.project(shrunk);
        // Equal magnitudes get equal results, so any of their ranks will do.
        for (int i = 0; i < x.length; i++) {
          x[i] =
              Math.copySign(Math.max(0, shrunk[Arrays.binarySearch(sorted, Math.abs(x[i]))]), x[i])
                  + 0.0;
        }
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of()),
        new Sample(Shape.of(5), Map.of("weights", List.of(3, 1, 1, 0.2, 0))));
  }
}
