package dev.gapless.problems.anisotropictv;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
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

/** {@code Σ |∂_1 u| + |∂_2 u|} over the pixels; each difference is a length over the channels. */
@NullMarked
@Component(service = Regularizer.class)
@Plugin(
    kind = Kind.REGULARIZER,
    name = "anisotropic-tv",
    summary = "the sum of the sizes of all differences; favours edges along rows and columns")
public final class AnisotropicTv implements Regularizer {
  @Override
  public Problem create(Variable image, Arguments arguments, Context context) {
    Lattice lattice = Lattice.of(image.shape(), true);
    Operator gradient = context.operator(Call.of("gradient").with("channels", true), image.shape());
    Shape byChannel =
        Shape.of(lattice.lines(), lattice.channels(), lattice.axes() * lattice.width());
    ConvexFunction sizes = context.function(Call.of("l21_norm").with("axis", 1), byChannel);
    return Problem.of(List.of(image), List.of(Term.of("tv", sizes, Link.of(gradient, image))));
  }

  @Override
  public boolean keepsRange() {
    return true;
  }
}
