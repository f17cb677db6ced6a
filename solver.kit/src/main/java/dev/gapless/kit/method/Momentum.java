package dev.gapless.kit.method;

/** The momentum sequence of accelerated methods. */
public final class Momentum {
  private Momentum() {}

  /** The root in (0, 1) of {@code t² = (1 − t)τ²}. From {@code τ₀ = 1}, {@code τ_k ≤ 2/(k + 2)}. */
  public static double next(double tau) {
    return tau * (Math.sqrt(tau * tau + 4) - tau) / 2;
  }
}
