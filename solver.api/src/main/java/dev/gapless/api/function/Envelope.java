package dev.gapless.api.function;

import dev.gapless.api.compute.Kernels;

/**
 * Moreau's envelope {@code min f(u) + ‖x − u‖²/(2μ)}, whose conjugate is {@code f*(y) + μ‖y‖²/2}.
 */
final class Envelope implements ConvexFunction {
  private final ConvexFunction inner;
  private final double width;
  private final Traits traits;
  private final Scratch scratch = new Scratch();

  Envelope(ConvexFunction inner, double width) {
    this.inner = inner;
    this.width = width;
    Traits own = inner.traits();
    traits =
        own.notSet()
            .notHomogeneous()
            .smooth(1 / (width + 1 / own.smoothness()))
            .stronglyConvex(1 / (width + 1 / own.strongConvexity()));
  }

  @Override
  public Traits traits() {
    return traits;
  }

  @Override
  public double value(double[] x, int from, int to) {
    double[] kept = scratch.copyOf(x, from, to);
    inner.prox(width, x, from, to);
    double value = inner.traits().isSet() ? 0 : inner.value(x, from, to);
    for (int i = from; i < to; i++) {
      double move = x[i] - kept[i - from];
      value += move * move / (2 * width);
      x[i] = kept[i - from];
    }
    return value;
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    double[] kept = scratch.copyOf(x, from, to);
    inner.prox(step + width, x, from, to);
    for (int i = from; i < to; i++) {
      x[i] += width / (step + width) * (kept[i - from] - x[i]);
    }
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    return inner.conjugate(y, from, to)
        + width / 2 * Kernels.SCALAR.dot(y, from, y, from, to - from);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] /= 1 + step * width;
    }
    inner.proxConjugate(step / (1 + step * width), y, from, to);
  }

  @Override
  public void gradient(double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] /= width;
    }
    inner.proxConjugate(1 / width, x, from, to);
  }

  @Override
  public double minSlope(int i) {
    return inner.minSlope(i);
  }

  @Override
  public double maxSlope(int i) {
    return inner.maxSlope(i);
  }
}
