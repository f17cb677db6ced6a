package dev.gapless.methods.sadmm;

import dev.gapless.api.Arguments;
import dev.gapless.api.method.Saddle;
import org.jspecify.annotations.NullMarked;

/**
 * The sequences of Algorithm 2 ({@code c = 2}, {@code a = 1}). Section 5.5 prints none for its
 * variants; these meet its conditions.
 *
 * @param a the squared norm of the first block's operator
 * @param mu the first block's modulus in section 5.5.2, and otherwise 0
 */
@NullMarked
record Schedule(double c, double a, double gamma0, double mu) {
  static Schedule of(Saddle saddle, Arguments arguments, double primalWeight) {
    double a = saddle.norm() * saddle.norm();
    double penalty = primalWeight / saddle.norm();
    double c = 1 + arguments.number("condition", 1);
    return switch (arguments.text("smoother")) {
      case "strong" -> new Schedule(2, a, 0, saddle.convexityF());
      case "fullrank" -> new Schedule(c, a, arguments.number("gamma", a * penalty), 0);
      default -> new Schedule(2, 1, arguments.number("gamma", 10 * penalty), 0);
    };
  }

  double tau(long k) {
    return (c + 1) / (k + c + 2);
  }

  double gamma(long k) {
    return c * gamma0 / (k + c);
  }

  double eta(long k) {
    return mu > 0 ? 3 * mu / (a * (k + 7)) : gamma(k + 1) / (2 * a);
  }

  double rho(long k) {
    return mu > 0 ? eta(k) : tau(k) * eta(k);
  }

  /** The least that (5.4) allows. */
  double beta(long k) {
    return tau(k) * tau(k) / ((1 - tau(k) * tau(k)) * eta(k));
  }
}
