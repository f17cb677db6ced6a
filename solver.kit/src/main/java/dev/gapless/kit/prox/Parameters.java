package dev.gapless.kit.prox;

import dev.gapless.api.Parameter;

/** Parameters that many functions declare alike. */
public final class Parameters {
  /** The radius of a ball; 1 by default. */
  public static final Parameter RADIUS =
      Parameter.number("radius", "the radius").atLeast(0).orElse(1);

  private Parameters() {}

  /** An array of finite numbers. */
  public static Parameter finite(String name, String summary) {
    return Parameter.array(name, summary).where(Double::isFinite, "finite");
  }

  /** An array of finite numbers that are not negative. */
  public static Parameter nonnegative(String name, String summary) {
    return Parameter.array(name, summary)
        .where(value -> value >= 0 && Double.isFinite(value), "finite and at least 0");
  }
}
