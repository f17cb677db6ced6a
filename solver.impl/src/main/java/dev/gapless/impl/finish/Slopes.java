package dev.gapless.impl.finish;

/**
 * A constraint's multipliers have no end; an end far beyond any that occurs makes it an exact
 * penalty.
 */
final class Slopes {
  private Slopes() {}

  /** The stand-in for an open end, from the length of the multipliers that are known. */
  static double open(double length) {
    return length > 0 ? 10 * length : 1;
  }

  static double close(double end, double open) {
    return Double.isInfinite(end) ? Math.copySign(open, end) : end;
  }
}
