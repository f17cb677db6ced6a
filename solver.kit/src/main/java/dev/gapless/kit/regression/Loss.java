package dev.gapless.kit.regression;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import java.io.Serializable;
import java.util.Arrays;

/** How a fitted value {@code t} is held against a row's target {@code y}. Immutable. */
public final class Loss implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What the target is, and so what the loss's function is applied to. */
  enum Response {
    NUMBER,
    CLASS,
    PROBABILITY,
    COUNT;

    boolean isClass() {
      return this == CLASS || this == PROBABILITY;
    }
  }

  private final String function;
  private final Response response;
  private final double factor;

  private final boolean radial;

  private Loss(String function, Response response, double factor, boolean radial) {
    this.radial = radial;
    this.function = function;
    this.response = response;
    this.factor = factor;
  }

  /**
   * {@code f(t − y)}. Row weights multiply the terms of an elementwise function; any other gets
   * each residual times the root of its weight. A set makes the loss a constraint.
   */
  public static Loss ofResidual(Call function) {
    return new Loss(function.toString(), Response.NUMBER, 1, false);
  }

  /**
   * {@code f(±t)} by class, for an elementwise function. The sign of {@code t} predicts the class.
   */
  public static Loss ofMargin(Call function) {
    return new Loss(function.toString(), Response.CLASS, 1, false);
  }

  /** As {@link #ofMargin}, where {@code t} is the logarithm of the odds. */
  public static Loss ofLogOdds(Call function) {
    return new Loss(function.toString(), Response.PROBABILITY, 1, false);
  }

  /**
   * As {@link #ofResidual}, for a function that depends on the length {@code ‖t − y‖₂} alone. A
   * cluster then reduces the rows in one pass, and the function need not be a sum over them.
   */
  public static Loss ofLength(Call function) {
    return new Loss(function.toString(), Response.NUMBER, 1, true);
  }

  /** {@code e^t − y t}, where {@code e^t} predicts a count. */
  public static Loss ofCount() {
    return new Loss("exponential", Response.COUNT, 1, false);
  }

  /** A multiple of this loss. */
  public Loss times(double value) {
    return new Loss(function, response, factor * value, radial);
  }

  boolean isRadial() {
    return radial;
  }

  Response response() {
    return response;
  }

  Traits traits(Context context) {
    return context.function(Call.parse(function), Shape.of(2)).traits();
  }

  /** The weighted function of the fitted values; for a number, of the residuals. */
  ConvexFunction function(double[] target, double[] weights, Context context) {
    ConvexFunction own = context.function(Call.parse(function), Shape.of(target.length));
    if (response.isClass()) {
      own = Calculus.stretched(own, target);
    } else if (response == Response.COUNT) {
      own = Calculus.tilted(own, Arrays.stream(target).map(y -> -y).toArray());
    }
    return Calculus.scaled(
        own.traits().isElementwise() ? Calculus.weighted(own, weights) : own, factor);
  }
}
