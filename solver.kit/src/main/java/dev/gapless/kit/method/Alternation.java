package dev.gapless.kit.method;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Structure;
import dev.gapless.api.method.Vector;
import java.util.List;

/**
 * The two subproblems of an alternating method for {@code min f(x) + g(u)} subject to {@code r = Kx
 * − u = 0}. Each minimises {@code f(x) + g(u) + ⟨y, r⟩ + (ρ/2)‖r‖²} over its own block, and the
 * first may add {@code γ/2} times the squared distance from a centre.
 *
 * <p>The subproblem in {@code u} is a prox. That in {@code x} is exact in the whitened metric or
 * for {@code ρ = 0}; otherwise it takes a fixed number of FISTA steps from its last solution.
 */
public final class Alternation {
  /** The parameters that {@link #plan} and the constructor read. */
  public static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.choice(
              "subproblem",
              "exact solves by a factorisation; linearised takes inner steps in its place",
              "auto",
              "exact",
              "linearised"),
          Parameter.integer(
                  "inner",
                  "the inner steps of a linearised subproblem (default 20; 5 without restarts)")
              .atLeast(1)
              .optional());

  private final Saddle saddle;
  private final boolean xFirst;
  private final int innerSteps;
  private final Vector x;
  private final Vector kx;
  private final Vector u;
  private final Vector centre;
  private final Vector point;
  private final Vector next;
  private final Vector multiplier;

  /** The subproblems with {@code x} as the first block, or else with {@code u}. */
  public Alternation(Saddle saddle, Arguments arguments, boolean xFirst) {
    this.saddle = saddle;
    this.xFirst = xFirst;
    innerSteps = (int) arguments.number("inner", Options.isAsPrinted(arguments) ? 5 : 20);
    x = saddle.primal();
    point = saddle.primal();
    next = saddle.primal();
    kx = saddle.dual();
    u = saddle.dual();
    multiplier = saddle.dual();
    centre = xFirst ? saddle.primal() : saddle.dual();
  }

  /** The plan of a method that takes any problem, with the subproblems that the user asks for. */
  public static Plan plan(Structure structure, Arguments arguments) {
    return switch (arguments.text("subproblem")) {
      case "exact" -> Plan.in(Metric.WHITENED);
      case "linearised" -> Plan.unwhitened();
      default -> Plan.general(structure);
    };
  }

  /** Starts the blocks, and moves the centre to the first of them. */
  public void restart(Vector x0, Vector u0) {
    x.set(x0);
    u.set(u0);
    saddle.apply(x, kx);
    centre.set(xFirst ? x : u);
  }

  /** Minimises over the first block. It must be strongly convex if {@code γ = ρ = 0}. */
  public void first(Vector y, double gamma, double rho) {
    if (xFirst) {
      minimizeX(y, gamma, rho);
    } else {
      u.set(1 / (gamma + rho), y, rho / (gamma + rho), kx, gamma / (gamma + rho), centre);
      saddle.proxG(1 / (gamma + rho), u);
    }
  }

  /** Minimises over the second block. */
  public void second(Vector y, double rho) {
    if (xFirst) {
      u.set(1 / rho, y, 1, kx);
      saddle.proxG(1 / rho, u);
    } else {
      minimizeX(y, 0, rho);
    }
  }

  private void minimizeX(Vector y, double gamma, double rho) {
    double lipschitz = gamma + rho * saddle.norm() * saddle.norm();
    if (lipschitz == 0) {
      saddle.adjoint(y, x);
      saddle.minimizeF(x);
      saddle.apply(x, kx);
      return;
    }
    // One step is exact where the quadratic is a multiple of the identity.
    int steps = rho == 0 || saddle.isWhitened() ? 1 : innerSteps;
    double root = Math.sqrt((gamma + saddle.convexityF()) / (lipschitz + saddle.convexityF()));
    double tau = 1;
    point.set(x);
    for (int step = 1; step <= steps; step++) {
      multiplier.set(1, y, rho, kx, -rho, u);
      saddle.adjoint(multiplier, next);
      next.set(
          1 - gamma / lipschitz,
          point,
          -1 / lipschitz,
          next,
          gamma / lipschitz,
          xFirst ? centre : point);
      saddle.proxF(1 / lipschitz, next);
      double tauNext = Math.max(root, Momentum.next(tau));
      double momentum = step == steps ? 0 : tau * (1 - tau) / (tau * tau + tauNext);
      point.set(1 + momentum, next, -momentum, x);
      x.set(next);
      saddle.apply(point, kx);
      tau = tauNext;
      if (step % 32 == 0) {
        saddle.context().checkStop();
      }
    }
  }

  /** The last solution in {@code x}. */
  public Vector x() {
    return x;
  }

  /** The last solution in {@code u}. */
  public Vector u() {
    return u;
  }

  /** {@code out = a v + b (Kx − u)} at the last solutions. */
  public void addResidual(double a, Vector v, double b, Vector out) {
    out.set(a, v, b, kx, -b, u);
  }
}
