package dev.gapless.functions.logistic;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.function.Traits;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ log(1 + e^(−x_i))}, on the margins. Its conjugate is the negative binary entropy of
 * {@code −y}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "logistic",
    summary = "sum of log(1 + exp(-x[i]))",
    tags = "loss")
public final class Logistic implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new Elementwise(Traits.FINITE.lipschitz().smooth(0.25)) {

      @Override
      protected double valueAt(int i, double x) {
        return Math.max(0, -x) + Math.log1p(Math.exp(-Math.abs(x)));
      }

      @Override
      protected double proxAt(int i, double step, double x) {
        return x >= -step / 2
            ? -solve(1 / step, -x / step, false)
            : solve(1 / step, (x + step) / step, false);
      }

      @Override
      protected double conjugateAt(int i, double y) {
        return y == 0 || y == -1 ? 0 : -y * Math.log(-y) + (1 + y) * Math.log1p(y);
      }

      @Override
      protected double proxConjugateAt(int i, double step, double y) {
        return y >= -0.5 ? -solve(step, -y, true) : solve(step, y + 1, true) - 1;
      }

      @Override
      protected double gradientAt(int i, double x) {
        return -1 / (1 + Math.exp(x));
      }

      @Override
      public double minSlope(int i) {
        return -1;
      }

      @Override
      public double maxSlope(int i) {
        return 0;
      }
    };
  }

  /**
   * Solves {@code a z + σ(z) = b} for {@code b ≤ 1/2}, where {@code σ} is the sigmoid; by symmetry,
   * both proxes come to this. The root is not positive, and there the left side is convex.
   *
   * @param sigmoid whether to return {@code σ(z)} in place of {@code z}
   */
  private static double solve(double a, double b, boolean sigmoid) {
    double highest = Math.min(b / a, (b - 0.5) / (a + 0.25));
    if (highest < -750) {
      return sigmoid ? 0 : highest;
    }
    double z = a > 0.03 ? highest : Math.min(highest, inTail(a, b));
    double q = 0;
    for (int iteration = 0; iteration < 100; iteration++) {
      double e = Math.exp(z);
      q = e / (1 + e);
      double first = q * (1 - q);
      double second = first * (1 - 2 * q);
      double newton = (b - a * z - q) / (a + first);
      // Halley's correction, limited so that it can neither turn nor much lengthen Newton's step.
      double change = newton / Math.max(0.5, 1 + newton * second / (2 * (a + first)));
      z = Math.min(highest, z + change);
      if (!(Math.abs(change) > 1e-5)) {
        q += change * (first + change * second / 2);
        break;
      }
    }
    return sigmoid ? q : z;
  }

  /** A start for small {@code a}: with {@code e^z} for the sigmoid, the root is Wright's omega. */
  private static double inTail(double a, double b) {
    double w = b / a - Math.log(a);
    if (w < 1) {
      return b / a - Math.max(0, 0.5 + w / 2);
    }
    double q = Math.min(0.5, a * (w - Math.log(w)));
    return Math.log(q / (1 - q));
  }
}
