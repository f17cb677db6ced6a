package dev.gapless.methods.asgardplus;

import dev.gapless.api.method.Saddle;
import dev.gapless.kit.method.Momentum;
import dev.gapless.kit.method.Smoothing;
import org.jspecify.annotations.NullMarked;

/** The sequences of the three theorems. */
@NullMarked
enum Regime {
  /** Theorem 1: the rate 1/k. */
  GENERAL,
  /** Theorem 2: the rate 1/k², for a strongly convex {@code f}. */
  STRONG,
  /** Theorem 2 on the dual problem, for a smooth {@code g}. */
  SMOOTH,
  /** Theorem 3: a linear rate, for both. */
  LINEAR;

  /** Theorem 2 needs {@code β₀} to be at least this many times {@code ‖K‖²/μ}. */
  private static final double LEAST_BETA = 0.382;

  /** The fastest regime that the moduli allow over the steps that an epoch is likely to have. */
  static Regime choose(Saddle saddle, boolean oneEpoch) {
    double muF = saddle.convexityF();
    double muH = saddle.convexityH();
    if (muF > 0 && muH > 0) {
      return LINEAR;
    }
    // A small modulus forces a large β₀, which 1/k² makes up for only after many steps.
    double steps = oneEpoch ? (double) Math.min(saddle.settings().maxIterations(), 10_000) : 100;
    double least = 40 * LEAST_BETA * saddle.norm() / steps;
    double weight = saddle.dualRadius() / saddle.primalRadius();
    if (muF > least * weight) {
      return STRONG;
    }
    return muH > least / weight ? SMOOTH : GENERAL;
  }

  /** The modulus, as far as it is used, of the function whose prox the step takes. */
  double ownModulus(Saddle saddle) {
    return switch (this) {
      case GENERAL -> 0;
      case STRONG, LINEAR -> saddle.convexityF();
      case SMOOTH -> saddle.convexityH();
    };
  }

  double firstTau(double squaredNorm, double muF, double muH) {
    return this == LINEAR ? 1 / Math.sqrt(1 + squaredNorm / (muF * muH)) : 1;
  }

  double firstBeta(Smoothing side, double muF, double muH) {
    return switch (this) {
      case GENERAL -> side.unit() / 2;
      case STRONG, SMOOTH -> Math.max(side.unit() / 2, LEAST_BETA * side.squaredNorm() / muF);
      case LINEAR -> muH / 100;
    };
  }

  double nextTau(double tau) {
    return switch (this) {
      case GENERAL -> cubicRoot(tau);
      case STRONG, SMOOTH -> Momentum.next(tau);
      case LINEAR -> tau;
    };
  }

  /** The root in (0, 1) of {@code t³ + t² + τ²t − τ²}. Newton's steps from τ fall towards it. */
  private static double cubicRoot(double tau) {
    double square = tau * tau;
    double t = tau;
    while (true) {
      double next = t - (t * t * t + t * t + square * (t - 1)) / (3 * t * t + 2 * t + square);
      if (!(next < t)) {
        return t;
      }
      t = next;
    }
  }
}
