package dev.gapless.functions.ellipsoid;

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
import dev.gapless.kit.prox.ConvexSet;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.spectral.RowSpace;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The ellipsoid {@code (x − c)ᵀP(x − c) ≤ 1}. Along its axes the projection is {@code z_i/(1 +
 * μλ_i)}, and Moré and Sorensen's iteration (1983) finds {@code μ}.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "ellipsoid",
    summary = "the set (x - centre)' matrix (x - centre) <= 1",
    tags = "set")
public final class Ellipsoid implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.of(
            Parameter.Type.MATRIX,
            "matrix",
            "positive semidefinite; it is factorised as a dense matrix"),
        Parameters.finite("centre", "the centre").orElse(0));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    RowSpace axes = RowSpace.ofSemidefinite(Parameters.matrix(arguments, "matrix", shape), context);
    return Calculus.shifted(
        Calculus.composed(new Upright(axes.singularValues()), axes),
        arguments.array("centre", shape.size()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("matrix", "[[4]]", "centre", 1)),
        new Sample(
            Shape.of(3),
            Map.of(
                "matrix",
                "[[20, 1, 0], [1, 3, -0.1], [0, -0.1, 0.1]]",
                "centre",
                List.of(1, 0, -2))),
        new Sample(Shape.of(3), Map.of("matrix", "[[1, 2, 1], [2, 4, 2], [1, 2, 2]]")));
  }

  /** The set {@code Σ λ_i z_i² ≤ 1}. */
  private static final class Upright extends ConvexSet {
    private final double[] curvatures;

    Upright(double[] curvatures) {
      this.curvatures = curvatures;
    }

    private double gauge(double[] z) {
      double sum = 0;
      for (int i = 0; i < z.length; i++) {
        sum += curvatures[i] * z[i] * z[i];
      }
      return Math.sqrt(sum);
    }

    /**
     * Newton's method from below on the inverse of the gauge, which is concave and nearly linear.
     */
    private double multiplier(double[] z, double radius) {
      double multiplier = 0;
      for (int iteration = 0; iteration < 100; iteration++) {
        double square = 0;
        double decay = 0;
        for (int i = 0; i < z.length; i++) {
          double factor = 1 / (1 + multiplier * curvatures[i]);
          double share = curvatures[i] * (factor * z[i]) * (factor * z[i]);
          square += share;
          decay += share * curvatures[i] * factor;
        }
        double excess = Math.sqrt(square) / radius - 1;
        if (!(excess > 1e-15)) {
          break;
        }
        multiplier += excess * (square / decay);
      }
      return multiplier;
    }

    @Override
    protected boolean contains(double[] x) {
      return gauge(x) <= 1 + SLACK;
    }

    @Override
    protected void project(double[] x) {
      double multiplier = multiplier(x, 1);
      for (int i = 0; i < x.length; i++) {
        x[i] /= 1 + multiplier * curvatures[i];
      }
    }

    @Override
    public double conjugate(double[] y) {
      double sum = 0;
      for (int i = 0; i < y.length; i++) {
        sum += y[i] * y[i] / curvatures[i];
      }
      return Math.sqrt(sum);
    }
  }
}
