package dev.gapless.kit.method;

import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One side of a saddle problem, smoothed by a quadratic on the other. The primal side is {@code min
 * f(x) + s(x) + max ⟨Ax, y⟩ − h(y) − (β/2)‖y − ẏ‖²}. The dual side is the same with {@code f} and
 * {@code h} exchanged and {@code −Aᵀ} for {@code A}, so a step that is written once runs on either.
 */
public final class Smoothing {
  private final Saddle saddle;
  private final boolean dual;
  private @Nullable Vector start;
  private @Nullable Vector centre;
  private double unit;

  private Smoothing(Saddle saddle, boolean dual) {
    this.saddle = saddle;
    this.dual = dual;
  }

  /** The side that minimises over {@code x}, and smooths {@code g}. */
  public static Smoothing ofPrimal(Saddle saddle) {
    return new Smoothing(saddle, false);
  }

  /** The side that minimises over {@code y}, and smooths {@code f*}. It needs {@code s = 0}. */
  public static Smoothing ofDual(Saddle saddle) {
    return new Smoothing(saddle, true);
  }

  /** Moves the start and the centre, with the arguments of {@link Iteration#restart}. */
  public void restart(Vector x, Vector y, double primalWeight) {
    start = dual ? y : x;
    centre = dual ? x : y;
    unit = dual ? saddle.norm() * primalWeight : saddle.norm() / primalWeight;
  }

  /** Whether this is the dual side. */
  public boolean isDual() {
    return dual;
  }

  /** A new vector of the side that is minimised over. */
  public Vector point() {
    return dual ? saddle.dual() : saddle.primal();
  }

  /** A new vector of the other side. */
  public Vector multiplier() {
    return dual ? saddle.primal() : saddle.dual();
  }

  /** The point at which the epoch began. */
  public Vector start() {
    return Objects.requireNonNull(start);
  }

  /** The centre {@code ẏ} of the quadratic. */
  public Vector centre() {
    return Objects.requireNonNull(centre);
  }

  /** The smoothness parameter that balances the two sides: {@code ‖A‖ ‖ẋ − x*‖/‖ẏ − y*‖}. */
  public double unit() {
    return unit;
  }

  /** {@code L ≥ ‖A‖²}. */
  public double squaredNorm() {
    return saddle.norm() * saddle.norm();
  }

  /** {@code out = Ax}. */
  public void apply(Vector x, Vector out) {
    if (dual) {
      saddle.adjoint(x, out);
      out.set(-1, out);
    } else {
      saddle.apply(x, out);
    }
  }

  /** {@code out = y*_β(x) = prox[h/β](ẏ + Ax/β)}, the maximiser in the smoothed term. */
  public void maximize(double beta, Vector x, Vector out) {
    apply(x, out);
    maximizeAtImage(beta, out, out);
  }

  /** The same from the product {@code Ax}, which may be {@code out}. */
  public void maximizeAtImage(double beta, Vector image, Vector out) {
    out.set(1, centre(), 1 / beta, image);
    if (dual) {
      saddle.proxF(1 / beta, out);
    } else {
      saddle.proxH(1 / beta, out);
    }
  }

  /** {@code out = prox[t f](x − t(Aᵀy + ∇s(x)))} for the step {@code t}; {@code out} is not x. */
  public void descend(double step, Vector x, Vector y, Vector out) {
    if (dual) {
      saddle.apply(y, out);
      out.set(1, x, step, out);
      saddle.proxH(step, out);
    } else {
      saddle.adjoint(y, out);
      saddle.addGradient(1, x, out);
      out.set(1, x, -step, out);
      saddle.proxF(step, out);
    }
  }
}
