package dev.gapless.problems.waveletl1;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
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

/**
 * {@code ‖Wu‖₁} for an orthogonal wavelet transform W; each coefficient is a length over the
 * channels.
 */
@NullMarked
@Component(service = Regularizer.class)
@Plugin(
    kind = Kind.REGULARIZER,
    name = "wavelet",
    summary = "the l1 norm of the orthogonal wavelet coefficients")
public final class WaveletL1 implements Regularizer {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.text("basis", "haar, or db2 to db8").orElse("haar"),
        Parameter.integer("levels", "how often the averages are split").between(1, 30).orElse(4));
  }

  @Override
  public Problem create(Variable image, Arguments arguments, Context context) {
    Shape shape = image.shape();
    Operator wavelet =
        context.operator(new Call("wavelet", arguments.asMap()).with("channels", true), shape);
    ConvexFunction sizes =
        context.function(Call.of("l21_norm").with("axis", shape.rank() - 2), shape);
    return Problem.of(List.of(image), List.of(Term.of("wavelet", sizes, Link.of(wavelet, image))));
  }
}
