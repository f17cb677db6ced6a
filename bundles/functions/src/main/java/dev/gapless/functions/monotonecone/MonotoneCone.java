package dev.gapless.functions.monotonecone;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.prox.ConvexCone;
import dev.gapless.kit.prox.Isotonic;
import dev.gapless.kit.prox.Parameters;
import dev.gapless.kit.prox.Vectors;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The sequences that never fall, or never rise. The projection is isotonic regression. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "monotone_cone",
    summary = "the set x[0] <= x[1] <= ...",
    tags = "cone")
public final class MonotoneCone implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.flag("decreasing", "take the sequences that never rise"));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Isotonic isotonic = new Isotonic(Parameters.sequence(shape));
    double sign = arguments.flag("decreasing") ? -1 : 1;
    return new ConvexCone() {

      @Override
      protected void project(double[] x) {
        Vectors.scale(sign, x);
        isotonic.project(x);
        Vectors.scale(sign, x);
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(9), Map.of()),
        new Sample(Shape.of(5), Map.of("decreasing", true)));
  }
}
