package dev.gapless.functions.kyfannorm;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.spectral.Spectral;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** Ky Fan's norm, {@code σ_1(X) + … + σ_k(X)}: a sorted l1 norm of the singular values. */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "ky_fan_norm",
    summary = "sum of the k largest singular values",
    tags = "spectral")
public final class KyFanNorm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.integer("k", "how many singular values count").positive().orElse(1));
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    int count = arguments.integer("k");
    return Spectral.ofSingularValues(
        values -> {
          if (count > values.size()) {
            throw new InputException(
                "k must be at most the number of singular values, "
                    + values.size()
                    + ", not "
                    + count);
          }
          return context.function(
              Call.of("slope")
                  .with(
                      "weights",
                      IntStream.range(0, values.size()).map(k -> k < count ? 1 : 0).toArray()),
              values);
        },
        shape,
        context);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1, 1), Map.of()),
        new Sample(Shape.of(3, 5), Map.of("k", 2)),
        new Sample(Shape.of(5, 3), Map.of("k", 3)));
  }
}
