package dev.gapless.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them. */
final class Figures {
  private Figures() {}

  /** A number to this many significant digits, for a cell that must not round it again. */
  static Number rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits))
        : (Number) value;
  }

  static String of(Number value) {
    if (value instanceof Integer || value instanceof Long) {
      return String.format(Locale.ROOT, "%,d", value.longValue());
    }
    return of(value.doubleValue(), value instanceof BigDecimal own ? own.precision() : 7);
  }

  static String of(double value, int digits) {
    if (!(rounded(value, digits) instanceof BigDecimal rounded)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    }
    BigDecimal number = rounded.stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -3 && exponent < Math.max(6, digits)
        ? number.toPlainString()
        : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
