package dev.gapless.api.function;

/** The indicator of the closure of a function's domain. */
record Domain(ConvexFunction function) implements ConvexFunction {
  @Override
  public Traits traits() {
    Traits own = function.traits();
    return (own.isHomogeneous() ? Traits.CONE : Traits.SET).separable(own.group());
  }

  @Override
  public double value(double[] x, int from, int to) {
    return function.value(x, from, to) < Double.POSITIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    function.prox(1e-30, x, from, to);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    if (!function.traits().isElementwise()) {
      return Double.NaN;
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? upper(i) : lower(i));
    }
    return sum;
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
    boolean open = function.traits().isElementwise() && Double.isInfinite(lower(i));
    return open ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double maxSlope(int i) {
    boolean open = function.traits().isElementwise() && Double.isInfinite(upper(i));
    return open ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double support(double[] y, int from, int to) {
    return function.support(y, from, to);
  }
}
