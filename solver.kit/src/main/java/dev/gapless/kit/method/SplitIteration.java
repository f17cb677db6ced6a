package dev.gapless.kit.method;

import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Vector;

/** A method for {@code min f(x) + g(u)} subject to {@code Kx = u}, whose theorem speaks of both. */
public interface SplitIteration extends Iteration {
  /** The {@code u} that goes with {@link #primal}. */
  Vector split();
}
