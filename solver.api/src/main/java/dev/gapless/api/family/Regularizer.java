package dev.gapless.api.family;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Image;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A penalty on images, which every imaging family offers under {@code --regularizer}. */
@ConsumerType
public interface Regularizer {
  /** What it takes, as in {@code --regularizer 'huber-tv(delta=0.02)'}. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * The penalty, as the problem of minimising it.
   *
   * @param image a free variable, shaped and laid out as an {@link Image}; it is among the
   *     problem's variables as it is, beside any that the penalty adds
   */
  Problem create(Variable image, Arguments arguments, Context context);

  /**
   * Whether clipping an image to a range never raises the penalty. Then some best image stays
   * within the range of its data, which helps to prove a bound.
   */
  default boolean keepsRange() {
    return false;
  }
}
