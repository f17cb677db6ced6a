package dev.gapless.problems.tgv;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.family.Regularizer;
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
 * {@code min Σ ‖∇u − v‖₂ + α Σ ‖Ev‖} over vector fields v, with E the symmetrised gradient: the
 * total generalised variation of second order (Bredies, Kunisch and Pock, 2010).
 */
@NullMarked
@Component(service = Regularizer.class)
@Plugin(
    kind = Kind.REGULARIZER,
    name = "tgv",
    summary = "second-order total generalised variation; keeps edges and smooth slopes")
public final class Tgv implements Regularizer {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.number("alpha", "the weight of the second-order part").positive().orElse(2));
  }

  @Override
  public Problem create(Variable image, Arguments arguments, Context context) {
    Lattice lattice = Lattice.of(image.shape(), true);
    Operator gradient = context.operator(Call.of("gradient").with("channels", true), image.shape());
    Variable slopes = Variable.of("v", gradient.output());
    Call symmetric = Call.of("symmetric_gradient");
    Operator bending =
        context.operator(
            lattice.axes() == 3 ? symmetric.with("slices", lattice.slices()) : symmetric,
            slopes.shape());
    Call lengths = Call.of("l21_norm").with("axis", 1);
    return Problem.of(
        List.of(image, slopes),
        List.of(
            Term.of(
                "jumps",
                context.function(lengths, slopes.shape()),
                Link.of(gradient, image),
                new Link(-1, Operator.identity(slopes.shape()), slopes.name())),
            Term.of(
                "bends",
                context.function(
                    lengths.with("weights", arguments.number("alpha")), bending.output()),
                Link.of(bending, slopes))));
  }
}
