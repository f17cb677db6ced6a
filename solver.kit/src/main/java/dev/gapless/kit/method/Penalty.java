package dev.gapless.kit.method;

import dev.gapless.api.Arguments;
import dev.gapless.api.Parameter;
import dev.gapless.api.method.Saddle;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A penalty {@code ρ} that grows as the momentum parameter {@code τ} falls, by {@code ρ⁺ = ρ/(1 −
 * τ⁺)} from {@code τ₀ = 1}: the sequences of the non-ergodic augmented Lagrangian methods.
 */
public final class Penalty {
  /** The parameters that {@link #linear} reads. */
  public static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.flag(
              "v2",
              "τ = 2/(k + 2), and a penalty that grows as k² from a small one; no restarts, and no theorem"),
          Options.first("rho", "ρ₀"));

  private final DoubleUnaryOperator nextTau;
  private final DoubleUnaryOperator firstRho;
  private double tau;
  private double rho;

  private Penalty(DoubleUnaryOperator nextTau, DoubleUnaryOperator firstRho) {
    this.nextTau = nextTau;
    this.firstRho = firstRho;
  }

  /** {@code τ = 1/(k + 1)} and {@code ρ = ρ₀(k + 1)}, or the sequences of {@code v2}. */
  public static Penalty linear(Saddle saddle, Arguments arguments) {
    double c = arguments.flag("v2") ? 2 : 1;
    // A penalty that is large too soon freezes the iterates, so v2 is set for a budget of steps.
    double steps = (double) Math.min(saddle.settings().maxIterations(), 10_000);
    double share = arguments.flag("v2") ? 20 / Math.max(20, steps) : 1;
    return new Penalty(
        tau -> c * tau / (c + tau),
        weight -> arguments.number("rho", share * weight / saddle.norm()));
  }

  /**
   * {@code ρ = ρ₀/τ²} with {@link Momentum#next}. Unless the parameter {@code rho} is given, {@code
   * ρ₀} is the balanced value, or the most that the moduli allow if that is less.
   */
  public static Penalty quadratic(Saddle saddle, Arguments arguments, double most) {
    return new Penalty(
        Momentum::next, weight -> arguments.number("rho", Math.min(most, weight / saddle.norm())));
  }

  /** Returns to {@code k = 0}. */
  public void restart(double primalWeight) {
    tau = 1;
    rho = firstRho.applyAsDouble(primalWeight);
  }

  /** Goes on to the next {@code k}. */
  public void advance() {
    tau = nextTau.applyAsDouble(tau);
    rho /= 1 - tau;
  }

  /** {@code τ_k}. */
  public double tau() {
    return tau;
  }

  /** {@code ρ_k}. */
  public double rho() {
    return rho;
  }

  /** The multiplier's step {@code η_k = ρ_k τ_k/2}. */
  public double eta() {
    return rho * tau / 2;
  }
}
