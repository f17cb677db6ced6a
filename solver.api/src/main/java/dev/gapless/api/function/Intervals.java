package dev.gapless.api.function;

/** The indicator of the closure of an elementwise function's domain. */
final class Intervals extends Elementwise {
  private final ConvexFunction function;

  Intervals(ConvexFunction function) {
    super(function.traits().isHomogeneous() ? Traits.CONE : Traits.SET);
    this.function = function;
  }

  @Override
  protected double valueAt(int i, double x) {
    return 0;
  }

  @Override
  protected double proxAt(int i, double step, double x) {
    return clip(x, lower(i), upper(i));
  }

  @Override
  protected double conjugateAt(int i, double y) {
    return y == 0 ? 0 : y * (y > 0 ? upper(i) : lower(i));
  }

  @Override
  protected double proxConjugateAt(int i, double step, double y) {
    return y - clip(y, step * lower(i), step * upper(i));
  }

  @Override
  public double lower(int i) {
    return function.lower(i);
  }

  @Override
  public double upper(int i) {
    return function.upper(i);
  }

  @Override
  public double minSlope(int i) {
    return Double.isInfinite(lower(i)) ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double maxSlope(int i) {
    return Double.isInfinite(upper(i)) ? 0 : Double.POSITIVE_INFINITY;
  }
}
