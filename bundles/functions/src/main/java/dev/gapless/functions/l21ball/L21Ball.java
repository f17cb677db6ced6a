package dev.gapless.functions.l21ball;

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
import dev.gapless.kit.prox.ConvexSet;
import dev.gapless.kit.prox.Groups;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Threshold;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The ball {@code Σ w_g‖x_g‖₂ ≤ r}. The groups keep their directions, and their norms are projected
 * on a weighted simplex.
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l21_ball",
    summary = "the set l21_norm(x) <= radius",
    tags = "set")
public final class L21Ball implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return Groups.parametersAnd(Parameters.RADIUS);
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Groups groups = new Groups(shape, arguments);
    double radius = arguments.number("radius");
    double[] weights = IntStream.range(0, groups.count()).mapToDouble(groups::weight).toArray();
    if (Arrays.stream(weights).anyMatch(weight -> weight == 0)) {
      throw new InputException("weights must be above 0");
    }
    double[] masses = Arrays.stream(weights).map(weight -> weight * weight).toArray();
    double[] levels = new double[weights.length];
    Threshold threshold = new Threshold(weights.length);
    return new ConvexSet() {
      /** Each group's norm over its weight. */
      private double[] levels(double[] x) {
        for (int g = 0; g < levels.length; g++) {
          levels[g] = groups.norm(g, x) / weights[g];
        }
        return levels;
      }

      @Override
      protected boolean contains(double[] x) {
        return Vectors.dot(masses, levels(x)) <= radius * (1 + SLACK);
      }

      @Override
      protected void project(double[] x) {
        if (Vectors.dot(masses, levels(x)) > radius) {
          threshold.cut(levels, masses, radius, 0);
          double correction = radius / Vectors.dot(masses, levels);
          for (int g = 0; g < levels.length; g++) {
            groups.scale(
                g, levels[g] > 0 ? correction * levels[g] * weights[g] / groups.norm(g, x) : 0, x);
          }
        }
      }

      @Override
      public double conjugate(double[] y) {
        return radius * Vectors.maxAbs(levels(y));
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3, 3), Map.of("radius", 0)),
        new Sample(
            Shape.of(7),
            Map.of(
                "groups",
                List.of(2, 1, 2, 5, 1, 1, 2),
                "weights",
                List.of(0.5, 3, 1),
                "radius",
                2)));
  }
}
