package dev.gapless.problems.tv;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Σ ‖∇u‖₂} over the pixels, with all channels under one root. */
@NullMarked
@Component(service = Regularizer.class)
@Plugin(
    kind = Kind.REGULARIZER,
    name = "tv",
    summary = "total variation: the sum of the gradient's lengths; keeps edges sharp")
public final class Tv implements Regularizer {
  @Override
  public Problem create(Variable image, Arguments arguments, Context context) {
    Operator gradient = context.operator(Call.of("gradient").with("channels", true), image.shape());
    ConvexFunction lengths =
        context.function(Call.of("l21_norm").with("axis", 1), gradient.output());
    return Problem.of(List.of(image), List.of(Term.of("tv", lengths, Link.of(gradient, image))));
  }

  @Override
  public boolean keepsRange() {
    return true;
  }
}
