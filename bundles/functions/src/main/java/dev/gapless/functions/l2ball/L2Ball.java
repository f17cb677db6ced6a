package dev.gapless.functions.l2ball;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexSet;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The ball {@code ‖x‖₂ ≤ r}, whose conjugate is {@code r ‖y‖₂}. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l2_ball",
    summary = "the set l2_norm(x) <= radius",
    tags = "set")
public final class L2Ball implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameters.RADIUS);
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    double radius = arguments.number("radius");
    if (radius == 0) {
      return context.function("point", shape);
    }
    return new ConvexSet() {

      @Override
      protected void project(double[] x) {
        double norm = Vectors.norm(x);
        if (norm > radius) {
          Vectors.scale(radius / norm, x);
        }
      }

      @Override
      protected boolean contains(double[] x) {
        return Vectors.norm(x) <= radius * (1 + SLACK);
      }

      @Override
      public double conjugate(double[] y) {
        return radius * Vectors.norm(y);
      }

      @Override
      protected void proxConjugate(double step, double[] y) {
        double norm = Vectors.norm(y);
        Vectors.scale(norm > step * radius ? 1 - step * radius / norm : 0, y);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(7), Map.of("radius", 2.5)),
        new Sample(Shape.of(3), Map.of("radius", 0)));
  }
}
