package dev.gapless.functions.l1infnorm;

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
import dev.gapless.kit.prox.Groups;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ w_g ‖x_g‖∞}, which draws the entries of a group to a common size (Turlach, Venables and
 * Wright, 2005).
 */
@NullMarked
@Component(service = FunctionFactory.class)
@Plugin(
    kind = Kind.FUNCTION,
    name = "l1inf_norm",
    summary = "sum over groups g of weights[g] linf_norm(x[g])",
    tags = "penalty")
public final class L1InfNorm implements FunctionFactory {
  @Override
  public List<Parameter> parameters() {
    return Groups.PARAMETERS;
  }

  @Override
  public ConvexFunction create(Shape shape, Arguments arguments, Context context) {
    Groups groups = new Groups(shape, arguments);
    int[][] members =
        IntStream.range(0, groups.count()).mapToObj(groups::members).toArray(int[][]::new);
    Map<Integer, ConvexFunction> bySize = new HashMap<>();
    List<ConvexFunction> norms = new ArrayList<>();
    for (int g = 0; g < members.length; g++) {
      norms.add(
          Calculus.scaled(
              bySize.computeIfAbsent(
                  members[g].length, size -> context.function("linf_norm", Shape.of(size))),
              groups.weight(g)));
    }
    return Calculus.grouped(norms, members);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(3, 5), Map.of("axis", 0)),
        new Sample(
            Shape.of(7),
            Map.of("groups", List.of(2, 1, 2, 5, 1, 1, 2), "weights", List.of(0.5, 0, 1))));
  }
}
