package dev.gapless.api.operator;

import dev.gapless.api.data.Matrix;
import java.util.Optional;

/** {@code Kᵀ}. */
final class Adjoint extends Derived {
  final Operator inner;

  Adjoint(Operator inner) {
    super(/* input= */ inner.output(), /* output= */ inner.input());
    this.inner = inner;
  }

  @Override
  public void apply(double[] x, double[] out) {
    inner.adjoint(x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    inner.apply(y, out);
  }

  @Override
  public double norm() {
    return inner.norm();
  }

  @Override
  public double isometry() {
    return orthogonality(inner);
  }

  @Override
  Optional<Matrix> entries() {
    return inner.matrix().map(Matrix::transpose);
  }

  @Override
  public Optional<Tiles> tiles() {
    return inner.tiles().filter(own -> own.columnStep() > 0).map(Swapped::new);
  }

  private record Swapped(Tiles own) implements Tiles {
    @Override
    public int rowStep() {
      return own.columnStep();
    }

    @Override
    public long work() {
      return own.work();
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      own.addAdjoint(scale, x, out, from, to);
    }

    @Override
    public int columnStep() {
      return own.rowStep();
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      own.addRows(scale, y, out, from, to);
    }
  }
}
