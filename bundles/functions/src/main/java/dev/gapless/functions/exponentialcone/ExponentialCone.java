package dev.gapless.functions.exponentialcone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.TripleCone;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The closure of {@code y e^(x/y) ≤ z} with {@code y > 0}. A point outside both cones is the sum of
 * a multiple of {@code (ρ, 1, e^ρ)} and one of {@code (1, 1 − ρ, −e^(−ρ))}, and one equation gives
 * {@code ρ} (Friberg, 2023).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "exponential_cone",
    summary = "the set y exp(x/y) <= z with y >= 0, for each triple (x, y, z)",
    tags = "cone")
public final class ExponentialCone implements FunctionFactory {
  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    return new TripleCone(shape) {
      @Override
      protected void project(double[] v, int at, boolean polar) {
        double x = v[at];
        double y = v[at + 1];
        double z = v[at + 2];
        boolean inside = y > 0 && z > 0 && x <= y * Math.log(z / y);
        if (inside || (x > 0 && z < 0 && y <= x * (1 + Math.log(-z / x)))) {
          if (inside == polar) {
            Arrays.fill(v, at, at + 3, 0);
          }
        } else if (x <= 0 && y <= 0) {
          v[at + (polar ? 0 : 1)] = 0;
          v[at + 2] = polar ? Math.min(z, 0) : Math.max(z, 0);
        } else {
          double ratio = ratio(x, y, z);
          double rise = Math.exp(Math.min(ratio, 0));
          double fall = Math.exp(Math.min(-ratio, 0));
          if (polar) {
            projectOnRay(v, at, rise, (1 - ratio) * rise, -fall);
          } else {
            projectOnRay(v, at, ratio * fall, fall, rise);
          }
        }
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(new Sample(Shape.of(3), Map.of()), new Sample(Shape.of(15, 3), Map.of()));
  }

  private static void projectOnRay(double[] v, int at, double x, double y, double z) {
    double length =
        Math.max(0, x * v[at] + y * v[at + 1] + z * v[at + 2]) / (x * x + y * y + z * z);
    v[at] = length * x;
    v[at + 1] = length * y;
    v[at + 2] = length * z;
  }

  /**
   * Newton's method within the interval in which both multiples are positive. The equation is
   * divided by {@code e^|ρ|}, so nothing overflows.
   */
  private static double ratio(double x, double y, double z) {
    double low = x > 0 ? Math.min(1 - y / x, 1e17) : Double.NEGATIVE_INFINITY;
    double high = y > 0 ? Math.max(x / y, -1e17) : Double.POSITIVE_INFINITY;
    double ratio = Math.min(Math.max(0, low), high);
    low = Math.max(low, ratio - 800);
    high = Math.min(high, ratio + 800);
    for (int iteration = 0; iteration < 200; iteration++) {
      double decay = Math.exp(-Math.abs(ratio));
      double sign = ratio >= 0 ? 1 : -1;
      double primalFactor = ratio >= 0 ? 1 : decay * decay;
      double polarFactor = ratio >= 0 ? decay * decay : 1;
      double primal = ((ratio - 1) * x + y) * primalFactor;
      double polar = (x - ratio * y) * polarFactor;
      double square = ratio * (ratio - 1) + 1;
      double residual = primal - polar - square * z * decay;
      double derivative =
          x * primalFactor
              + y * polarFactor
              + (1 - sign) * primal
              + (1 + sign) * polar
              - (2 * ratio - 1 - sign * square) * z * decay;
      if (residual > 0) {
        high = ratio;
      } else {
        low = ratio;
      }
      double next = ratio - residual / derivative;
      double rounding = 1e-15 * (1 + Math.abs(ratio));
      if (Math.abs(next - ratio) <= rounding || high - low <= rounding) {
        break;
      }
      ratio = next > low && next < high ? next : (low + high) / 2;
    }
    return ratio;
  }
}
