package dev.gapless.problems.hessianschatten;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.array.Lattice;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code Σ ‖∇²u‖} over the pixels, in the nuclear or the Frobenius norm (Lefkimmiatis, Ward and
 * Unser, 2013). The Hessians of a pixel's channels are stacked into one matrix.
 */
@NullMarked
@Component(service = Regularizer.class)
@Plugin(
    kind = Kind.REGULARIZER,
    name = "hessian-schatten",
    summary = "the sum of a Schatten norm of each pixel's Hessian; smooth shading and thin ridges")
public final class HessianSchatten implements Regularizer {
  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.choice("norm", "the norm of each Hessian", "nuclear", "frobenius"));
  }

  @Override
  public Problem create(Variable image, Arguments arguments, Context context) {
    Lattice lattice = Lattice.of(image.shape(), true);
    Operator hessian = context.operator(Call.of("hessian").with("channels", true), image.shape());
    boolean nuclear = arguments.text("norm").equals("nuclear");
    ConvexFunction norms =
        nuclear && hessian.output().size(1) != 4
            ? new TallNuclearNorms(
                lattice.channels() * lattice.axes(), lattice.axes(), lattice.width())
            : context.function(
                Call.of(nuclear ? "pixel_schatten_norm" : "l21_norm").with("axis", 1),
                hessian.output());
    return Problem.of(List.of(image), List.of(Term.of("hessian", norms, Link.of(hessian, image))));
  }
}
