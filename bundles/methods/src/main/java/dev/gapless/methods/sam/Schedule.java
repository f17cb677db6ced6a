package dev.gapless.methods.sam;

import dev.gapless.api.Arguments;
import dev.gapless.api.method.Saddle;
import org.jspecify.annotations.NullMarked;

/**
 * The sequences of Algorithm 1 ({@code c = 2}, {@code a = 1}), of (4.16), and of (4.21).
 *
 * @param a the squared norm of the first block's operator
 * @param mu the first block's modulus in (4.21), and otherwise 0
 */
@NullMarked
record Schedule(double c, double a, double gamma0, double mu, boolean tight) {
  static Schedule of(Saddle saddle, Arguments arguments, double primalWeight) {
    double a = saddle.norm() * saddle.norm();
    double penalty = primalWeight / saddle.norm();
    boolean tight = arguments.flag("tight");
    double c = tight ? 2 : 1 + arguments.number("condition", 1);
    return switch (arguments.text("smoother")) {
      case "strong" -> new Schedule(2, a, 0, saddle.convexityF(), tight);
      case "fullrank" -> new Schedule(c, a, arguments.number("gamma", a * penalty), 0, tight);
      default -> new Schedule(2, 1, arguments.number("gamma", 4 * penalty), 0, tight);
    };
  }

  double tau(long k) {
    return c / (k + c + 1);
  }

  double gamma(long k) {
    return c * gamma0 / (k + c);
  }

  double eta(long k) {
    if (mu > 0) {
      return tight ? mu / a : mu * tau(k) / a;
    }
    return gamma(k + 1) / a;
  }

  double beta(long k) {
    double tau = tau(k);
    if (tight) {
      return tau * tau / ((1 - tau) * eta(k));
    }
    return mu > 0 ? a / (mu * (k + 1)) : tau * tau / ((1 - tau * tau) * eta(k));
  }
}
