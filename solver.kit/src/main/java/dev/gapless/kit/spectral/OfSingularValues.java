package dev.gapless.kit.spectral;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Rounding;
import dev.gapless.api.function.VectorFunction;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;

/** {@code f(t, σ(X))}, where {@code t} stands for any entries before the matrix. */
final class OfSingularValues extends VectorFunction {
  private final ConvexFunction inner;
  private final int leading;
  private final Kernels kernels;
  private final SingularBasis basis;
  private final double[] values;
  private final double[] original;

  OfSingularValues(ConvexFunction inner, int leading, int rows, int columns, Kernels kernels) {
    super(inner.traits());
    this.inner = inner;
    this.leading = leading;
    this.kernels = kernels;
    basis = new SingularBasis(rows, columns);
    values = new double[leading + Math.min(rows, columns)];
    original = new double[values.length];
  }

  private double[] decompose(double[] x, boolean wantVectors) {
    System.arraycopy(x, 0, values, 0, leading);
    basis.decompose(x, leading, values, wantVectors);
    Vectors.copy(values, original);
    return values;
  }

  /** A matrix whose singular values stayed, such as one inside a ball, keeps its bits. */
  private void compose(double[] x) {
    if (!Arrays.equals(values, original) || Double.isNaN(values[leading])) {
      System.arraycopy(values, 0, x, 0, leading);
      basis.compose(values, x, leading, kernels);
    }
  }

  @Override
  public double value(double[] x) {
    double size = Vectors.norm(x);
    return Rounding.value(inner, decompose(x, false), 0, values.length, k -> size);
  }

  @Override
  public void prox(double step, double[] x) {
    inner.prox(step, decompose(x, true));
    compose(x);
  }

  @Override
  public double conjugate(double[] y) {
    double size = Vectors.norm(y);
    return Rounding.conjugate(inner, decompose(y, false), 0, values.length, k -> size);
  }

  @Override
  protected void proxConjugate(double step, double[] y) {
    inner.proxConjugate(step, decompose(y, true), 0, values.length);
    compose(y);
  }

  @Override
  protected void gradient(double[] x) {
    inner.gradient(decompose(x, true), 0, values.length);
    compose(x);
  }

  /** No entry of a matrix is larger than its largest singular value. */
  @Override
  public double minSlope(int i) {
    return i < leading ? inner.minSlope(i) : -inner.maxSlope(leading);
  }

  @Override
  public double maxSlope(int i) {
    return inner.maxSlope(Math.min(i, leading));
  }
}
