package dev.gapless.api;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A shape and arguments on which the contract suite tests a function or an operator.
 *
 * @param arguments by parameter name, in any form that {@link Arguments#bind} accepts
 */
public record Sample(Shape shape, Map<String, ?> arguments) {
  /** Copies the arguments, in an order that is the same on every run. */
  public Sample {
    arguments = Collections.unmodifiableMap(new TreeMap<>(arguments));
  }
}
