package dev.gapless.api.operator;

import dev.gapless.api.Memory;
import dev.gapless.api.data.Matrix;
import java.util.List;
import java.util.Optional;

/** {@code outer(inner(x))}. */
final class Composition extends Derived {
  private final Operator outer;
  private final Operator inner;
  private final double[] between;

  Composition(Operator outer, Operator inner) {
    super(inner.input(), outer.output());
    this.outer = outer;
    this.inner = inner;
    Memory.require(8.0 * inner.output().size(), "an array of shape " + inner.output());
    between = new double[inner.output().size()];
  }

  @Override
  public void apply(double[] x, double[] out) {
    inner.apply(x, between);
    outer.apply(between, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    outer.adjoint(y, between);
    inner.adjoint(between, out);
  }

  @Override
  public double norm() {
    // The product of the norms is nearly attained only where one factor stretches all alike.
    return Double.isNaN(outer.isometry())
        ? outer.norm() * Math.sqrt(orthogonality(inner))
        : Math.sqrt(outer.isometry()) * inner.norm();
  }

  @Override
  public double isometry() {
    return outer.isometry() * inner.isometry();
  }

  @Override
  public Optional<Spectrum> spectrum() {
    double factor = outer.isometry();
    return Double.isNaN(factor)
        ? Optional.empty()
        : inner.spectrum().map(own -> Spectra.scaled(own, factor));
  }

  @Override
  Optional<Matrix> entries() {
    return Matrices.of(List.of(outer, inner))
        .flatMap(both -> Matrices.product(both.get(0), both.get(1)));
  }
}
