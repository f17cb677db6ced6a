package dev.gapless.problems.hubertv;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code Σ h(‖∇u‖₂)}, with {@code h(t) = t²/(2δ)} up to δ and {@code t − δ/2} beyond. */
@NullMarked
@Component(service = Regularizer.class)
@Plugin(
    kind = Kind.REGULARIZER,
    name = "huber-tv",
    summary = "total variation that is quadratic for small gradients; fewer stairs in smooth parts")
public final class HuberTv implements Regularizer {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("delta", "the gradient's length up to which it is quadratic")
            .positive()
            .orElse(0.01));
  }

  @Override
  public Problem create(Variable image, Arguments arguments, Context context) {
    Operator gradient = context.operator(Call.of("gradient").with("channels", true), image.shape());
    ConvexFunction lengths =
        context.function(Call.of("l21_norm").with("axis", 1), gradient.output());
    ConvexFunction rounded = Calculus.envelope(lengths, arguments.number("delta"));
    return Problem.of(List.of(image), List.of(Term.of("tv", rounded, Link.of(gradient, image))));
  }

  @Override
  public boolean keepsRange() {
    return true;
  }
}
