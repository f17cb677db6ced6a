package dev.gapless.kit.spectral;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Rounding;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Vectors;

/**
 * {@code f(λ(X))}. Either the function or its conjugate is confined to symmetric matrices; the
 * other ignores the skew part.
 */
final class OfEigenvalues extends VectorFunction {
  private final ConvexFunction inner;
  private final int order;
  private final Eigenbasis basis;
  private final boolean confined;

  OfEigenvalues(ConvexFunction inner, int order, Kernels kernels) {
    super(inner.traits().isFinite() ? inner.traits().stronglyConvex(0) : inner.traits());
    this.inner = inner;
    this.order = order;
    basis = new Eigenbasis(order, kernels);
    confined = !inner.traits().isFinite();
  }

  @Override
  public double value(double[] x) {
    if (confined && !basis.isSymmetric(x)) {
      return Double.POSITIVE_INFINITY;
    }
    double size = Vectors.norm(x);
    return Rounding.value(inner, basis.decompose(x, false), 0, order, k -> size);
  }

  @Override
  public void prox(double step, double[] x) {
    inner.prox(step, basis.decompose(x, true));
    basis.compose(x, !confined);
  }

  @Override
  public double conjugate(double[] y) {
    if (!confined && !basis.isSymmetric(y)) {
      return Double.POSITIVE_INFINITY;
    }
    double size = Vectors.norm(y);
    return Rounding.conjugate(inner, basis.decompose(y, false), 0, order, k -> size);
  }

  @Override
  protected void proxConjugate(double step, double[] y) {
    inner.proxConjugate(step, basis.decompose(y, true), 0, order);
    basis.compose(y, confined);
  }

  @Override
  protected void gradient(double[] x) {
    inner.gradient(basis.decompose(x, true), 0, order);
    basis.compose(x, false);
  }
}
