package dev.gapless.api.function;

import java.io.Serializable;
import java.util.function.Consumer;

/**
 * What is known of a function. Each trait is a promise that the contract suite tests. Immutable.
 */
public final class Traits implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Closed, convex and proper, and no more. */
  public static final Traits NONE = new Traits();

  /** Finite everywhere. */
  public static final Traits FINITE = NONE.change(t -> t.finite = true);

  /** Finite and positively homogeneous: a norm, a seminorm, a maximum or the like. */
  public static final Traits NORM = FINITE.homogeneous().lipschitz();

  /** The indicator of a set: 0 on it, and infinite off it. */
  public static final Traits SET = NONE.change(t -> t.set = true);

  /** The indicator of a cone. */
  public static final Traits CONE = SET.homogeneous();

  private int group;
  private boolean finite;
  private boolean set;
  private boolean homogeneous;
  private boolean lipschitz;
  private boolean differentiable;
  private double strongConvexity;
  private double smoothness = Double.POSITIVE_INFINITY;

  private Traits() {}

  private Traits change(Consumer<Traits> change) {
    Traits copy = new Traits();
    copy.group = group;
    copy.finite = finite;
    copy.set = set;
    copy.homogeneous = homogeneous;
    copy.lipschitz = lipschitz;
    copy.differentiable = differentiable;
    copy.strongConvexity = strongConvexity;
    copy.smoothness = smoothness;
    change.accept(copy);
    return copy;
  }

  /** A sum over runs of this many consecutive entries: 1 for elementwise, 0 for not separable. */
  public Traits separable(int entries) {
    if (entries < 0) {
      throw new IllegalArgumentException("a group cannot have " + entries + " entries");
    }
    return change(t -> t.group = entries);
  }

  /** {@code f(tx) = t f(x)} for every {@code t > 0}. */
  public Traits homogeneous() {
    return change(t -> t.homogeneous = true);
  }

  /** Finite, with bounded slopes. */
  public Traits lipschitz() {
    return change(t -> t.lipschitz = true).change(t -> t.finite = true);
  }

  /** {@code f(x) − (modulus/2)‖x‖²} is convex. */
  public Traits stronglyConvex(double modulus) {
    if (!(modulus >= 0)) {
      throw new IllegalArgumentException("strong convexity cannot be " + modulus);
    }
    return change(t -> t.strongConvexity = modulus);
  }

  /** Has a gradient with this Lipschitz constant; an infinite constant says nothing. */
  public Traits smooth(double constant) {
    if (!(constant >= 0)) {
      throw new IllegalArgumentException("smoothness cannot be " + constant);
    }
    return change(t -> t.smoothness = constant).change(t -> t.finite |= t.isSmooth());
  }

  /** Finite and with a gradient, which need not be Lipschitz. */
  public Traits differentiable() {
    return change(t -> t.differentiable = true).change(t -> t.finite = true);
  }

  Traits notHomogeneous() {
    return change(t -> t.homogeneous = false);
  }

  Traits notSet() {
    return change(t -> t.set = false);
  }

  Traits notLipschitz() {
    return change(t -> t.lipschitz = false);
  }

  Traits notFinite() {
    return notLipschitz().smooth(Double.POSITIVE_INFINITY).change(t -> t.finite = false);
  }

  /** What holds for a sum of two functions of different entries. */
  public Traits common(Traits other) {
    return change(
        t -> {
          t.finite &= other.finite;
          t.set &= other.set;
          t.differentiable &= other.isDifferentiable();
          t.homogeneous &= other.homogeneous;
          t.lipschitz &= other.lipschitz;
          t.strongConvexity = Math.min(strongConvexity, other.strongConvexity);
          t.smoothness = Math.max(smoothness, other.smoothness);
        });
  }

  /** The length of the runs that it is a sum over; 0 if it is not separable. */
  public int group() {
    return group;
  }

  /** Whether it is a sum over single entries. */
  public boolean isElementwise() {
    return group == 1;
  }

  /** Whether it is finite everywhere. */
  public boolean isFinite() {
    return finite;
  }

  /** Whether it is the indicator of a set. */
  public boolean isSet() {
    return set;
  }

  /** Whether it is the indicator of a cone. */
  public boolean isCone() {
    return set && homogeneous;
  }

  /** Whether it is positively homogeneous. */
  public boolean isHomogeneous() {
    return homogeneous;
  }

  /** Whether it is finite with bounded slopes. */
  public boolean isLipschitz() {
    return lipschitz;
  }

  /** Whether it is finite and has a gradient. */
  public boolean isDifferentiable() {
    return isSmooth() || (differentiable && finite);
  }

  /** Whether it has a Lipschitz gradient. */
  public boolean isSmooth() {
    return smoothness < Double.POSITIVE_INFINITY;
  }

  /** The modulus of strong convexity; 0 if it has none. */
  public double strongConvexity() {
    return strongConvexity;
  }

  /** The Lipschitz constant of the gradient; infinite if it has none. */
  public double smoothness() {
    return smoothness;
  }
}
