package dev.gapless.bench.speed;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * One row of the table.
 *
 * @param theirs the peer's seconds; NaN if it is missing
 * @param wanted the least ratio of the peer's time to ours that we aim at; NaN for none
 */
record Score(String work, String peer, double theirs, double ours, double wanted) {
  static final String HEADER =
      "| Work | Peer | Its time | Ours | Times faster | Aim |\n| --- | --- | --- | --- | --- | --- |";

  double ratio() {
    return theirs / ours;
  }

  String line() {
    String aim =
        Double.isNaN(wanted) ? "" : digits(wanted) + (ratio() < wanted ? ", **missed**" : "");
    return "| "
        + String.join(
            " | ",
            work,
            peer,
            time(theirs),
            time(ours),
            Double.isFinite(ratio()) ? digits(ratio()) : "",
            aim)
        + " |";
  }

  static String time(double seconds) {
    return Double.isNaN(seconds)
        ? "missing"
        : Double.isInfinite(seconds)
            ? "unfinished"
            : seconds < 1 ? digits(1000 * seconds) + " ms" : digits(seconds) + " s";
  }

  static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
