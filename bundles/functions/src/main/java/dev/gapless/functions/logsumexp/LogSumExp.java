package dev.gapless.functions.logsumexp;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import dev.gapless.kit.prox.WrightOmega;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code log Σ e^(x_i)}, whose conjugate is the negative entropy on the simplex. Given one
 * multiplier, each entry's prox is a value of Wright's omega.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "log_sum_exp",
    summary = "log of the sum of exp(x[i])",
    tags = "penalty")
public final class LogSumExp implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double[] shares = new double[Parameters.nonEmpty(shape)];
    return new VectorFunction(Traits.FINITE.lipschitz().smooth(0.5)) {

      @Override
      public double value(double[] x) {
        return logSumExp(x);
      }

      @Override
      public void prox(double step, double[] x) {
        findShares(step, x, 1, shares);
        Vectors.add(-step, shares, x);
      }

      @Override
      public double conjugate(double[] y) {
        if (!(Math.abs(Vectors.sum(y) - 1) <= SLACK && Vectors.sumAbs(y) <= 1 + SLACK)) {
          return Double.POSITIVE_INFINITY;
        }
        return Arrays.stream(y).map(share -> share > 0 ? share * Math.log(share) : 0).sum();
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        findShares(1 / step, y, 1 / step, shares);
        Vectors.copy(shares, y);
      }

      @Override
      protected void gradient(double[] x) {
        double top = Vectors.max(x);
        for (int i = 0; i < x.length; i++) {
          x[i] = Math.exp(x[i] - top);
        }
        Vectors.scale(1 / Vectors.sum(x), x);
      }

      @Override
      public double recession(double[] d, int from, int to) {
        return Vectors.max(d);
      }

      @Override
      public double minSlope(int i) {
        return 0;
      }

      @Override
      public double maxSlope(int i) {
        return 1;
      }
    };
  }

  private static double logSumExp(double[] x) {
    double top = Vectors.max(x);
    return top + Math.log(Arrays.stream(x).map(entry -> Math.exp(entry - top)).sum());
  }

  /**
   * The gradient at the prox of {@code scale x}. It solves {@code Σ ω(scale x_i + m) = step}, whose
   * left side is convex, by Newton's method from above.
   */
  private static void findShares(double step, double[] x, double scale, double[] shares) {
    double top = Vectors.max(x);
    double spread = 0;
    for (double entry : x) {
      spread += Math.exp(scale * (entry - top));
    }
    double multiplier = step + Math.log(step / spread);
    double sum = 0;
    for (int iteration = 0; iteration < 200; iteration++) {
      double derivative = 0;
      sum = 0;
      for (int i = 0; i < x.length; i++) {
        shares[i] = WrightOmega.of(scale * (x[i] - top) + multiplier);
        sum += shares[i];
        derivative += shares[i] / (1 + shares[i]);
      }
      double change = (sum - step) / derivative;
      if (!(change > 4e-16 * (1 + Math.abs(multiplier)))) {
        break;
      }
      multiplier -= change;
    }
    Vectors.scale(1 / sum, shares);
  }
}
