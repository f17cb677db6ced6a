package dev.gapless.functions.powercone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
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
 * The cone {@code |z| ≤ x^α y^(1−α)}. Once {@code |z|} is split between it and its polar cone, the
 * other entries solve quadratics; one equation gives the split (Hien, 2015).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "power_cone",
    summary = "the set |z| <= x^alpha y^(1 - alpha) with x, y >= 0, for each triple (x, y, z)",
    tags = "cone")
public final class PowerCone implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("alpha", "the exponent of x")
            .where(alpha -> alpha > 0 && alpha < 1, "above 0 and below 1")
            .orElse(0.5));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double alpha = arguments.number("alpha");
    double beta = 1 - alpha;
    return new TripleCone(shape) {
      @Override
      protected void project(double[] v, int at, boolean polar) {
        double x = v[at];
        double y = v[at + 1];
        double height = Math.abs(v[at + 2]);
        boolean inside = x >= 0 && y >= 0 && Math.pow(x, alpha) * Math.pow(y, beta) >= height;
        if (inside
            || (x <= 0
                && y <= 0
                && Math.pow(-x / alpha, alpha) * Math.pow(-y / beta, beta) >= height)) {
          if (inside == polar) {
            Arrays.fill(v, at, at + 3, 0);
          }
          return;
        }
        double odds = height < 1e-17 ? 1 : Math.exp(logOdds(alpha, x, y, height));
        double product = height * height / (odds + 2 + 1 / odds);
        double sign = polar ? -1 : 1;
        v[at] = sign * positiveRoot(sign * x, alpha * product);
        v[at + 1] = sign * positiveRoot(sign * y, beta * product);
        v[at + 2] /= 1 + (polar ? odds : 1 / odds);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(3), Map.of()),
        new Sample(Shape.of(15, 3), Map.of("alpha", 0.3)),
        new Sample(Shape.of(9), Map.of("alpha", 0.95)));
  }

  /** The root of {@code u² − xu = c} that is not negative. */
  private static double positiveRoot(double x, double c) {
    double root = Math.sqrt(x * x + 4 * c);
    return x >= 0 ? (x + root) / 2 : 2 * c / (root - x);
  }

  /**
   * The logarithm of the cone's part of {@code |z|} over the polar cone's, by Newton's method
   * within a bracket. So either part may be tiny.
   */
  private static double logOdds(double alpha, double x, double y, double height) {
    double low = -400;
    double high = 400;
    double logOdds = 0;
    for (int iteration = 0; iteration < 200; iteration++) {
      double odds = Math.exp(logOdds);
      double own = 1 / (1 + 1 / odds);
      double other = 1 / (1 + odds);
      double product = height * height * own * other;
      double u = positiveRoot(x, alpha * product);
      double v = positiveRoot(y, (1 - alpha) * product);
      double residual =
          alpha * Math.log(u / (own * height)) + (1 - alpha) * Math.log(v / (own * height));
      double derivative =
          (other - own) * (alpha * (u - x) / (2 * u - x) + (1 - alpha) * (v - y) / (2 * v - y))
              - other;
      if (residual > 0) {
        low = logOdds;
      } else {
        high = logOdds;
      }
      if (Math.abs(residual) * own <= 1e-15 && Math.abs(residual) <= 1e-13
          || high - low <= 1e-15 * (1 + Math.abs(logOdds))) {
        break;
      }
      double next = logOdds - residual / derivative;
      logOdds = next > low && next < high ? next : (low + high) / 2;
    }
    return logOdds;
  }
}
