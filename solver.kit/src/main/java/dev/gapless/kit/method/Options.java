package dev.gapless.kit.method;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.function.Traits;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Structure;

/** Parameters that several methods offer, and what they mean for a plan. */
public final class Options {
  /**
   * The switch of a method that can take the smooth terms as {@code s}; see {@link #withGradient}.
   */
  public static final Parameter GRADIENT =
      Parameter.flag("gradient", "take the smooth terms by their gradient, and not by their prox");

  private Options() {}

  /** The first value of a sequence, for a user who wants a paper's and not the scale-free one. */
  public static Parameter first(String name, String symbol) {
    return Parameter.number(name, symbol + ", in place of the value that the primal weight gives")
        .positive()
        .optional();
  }

  /** The plan, with the smooth terms as {@code s} if {@link #GRADIENT} is on. */
  public static Plan withGradient(Plan plan, Structure structure, Arguments arguments) {
    if (!arguments.flag(GRADIENT.name()) || plan.refusal().isPresent()) {
      return plan;
    }
    if (structure.termTraits().stream().noneMatch(Traits::isSmooth)) {
      return Plan.needs("a smooth term, to take its gradient");
    }
    // Whitening leaves the smooth terms out, so it would not pay.
    Plan unwhitened = plan.metrics().contains(Metric.WHITENED) ? Plan.unwhitened() : plan;
    return unwhitened.withRestarts(plan.restarts()).withSmoothTerms();
  }

  /** Whether the user has turned restarts off. */
  public static boolean isAsPrinted(Arguments arguments) {
    return arguments.text("restart").equals("off");
  }

  /** Whether every variable's function is strongly convex. */
  public static boolean isStronglyConvex(Structure structure) {
    return structure.variableTraits().stream().allMatch(traits -> traits.strongConvexity() > 0);
  }
}
