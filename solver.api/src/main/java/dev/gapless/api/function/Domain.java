package dev.gapless.api.function;

import java.util.Arrays;

/** The indicator of the closure of the domain of a function that is not elementwise. */
record Domain(ConvexFunction function) implements ConvexFunction {

  @Override
  public Traits traits() {
    Traits own = function.traits();
    return (own.isHomogeneous() ? Traits.CONE : Traits.SET).separable(own.group());
  }

  @Override
  public double value(double[] x, int from, int to) {
    double[] kept = Arrays.copyOfRange(x, from, to);
    double value = Rounding.value(function, x, from, to, i -> kept[i - from]);
    System.arraycopy(kept, 0, x, from, kept.length);
    return value < Double.POSITIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    function.prox(1e-100, x, from, to);
  }

  @Override
  public double support(double[] y, int from, int to) {
    return function.support(y, from, to);
  }
}
