package dev.gapless.kit.imaging;

import dev.gapless.api.Context;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.problem.Variable;
import java.util.Map;
import java.util.Optional;

/** Measured data, and how an image gives rise to them. */
public interface Observation {
  /** The data, as a file would hold them. */
  Image data();

  /** The image to start from. It has the shape, depth and alpha of the answer. */
  default Image start() {
    return data();
  }

  /** The image that shows what was given. */
  default Image given() {
    return start();
  }

  /**
   * The blur, if there is one. With open borders it makes the unknown image larger than the answer.
   */
  default Optional<Blur> blur() {
    return Optional.empty();
  }

  /** The value of the unknown image that stands for the sample 1. */
  default double unit() {
    return 1;
  }

  /** What the sample 1 becomes in a floating-point file. */
  default double floatUnit() {
    return 1;
  }

  /** Lines for people, by label. */
  default Map<String, String> facts() {
    return Map.of();
  }

  /**
   * The data's part of the objective, for one run.
   *
   * @param image the unknown image, with its start
   * @param keepsRange as {@link Regularizer#keepsRange}
   */
  DataTerm term(Variable image, boolean keepsRange, Context context);
}
