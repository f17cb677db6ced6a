package dev.gapless.api.operator;

import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import java.util.Optional;

/** {@code factor K}, between arrays of any shapes that fit. */
final class Multiple extends Derived {
  private final Operator inner;
  private final double factor;

  Multiple(Operator inner, double factor, Shape input, Shape output) {
    super(input, output);
    this.inner = inner;
    this.factor = factor;
  }

  @Override
  public void apply(double[] x, double[] out) {
    inner.apply(x, out);
    scale(out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    inner.adjoint(y, out);
    scale(out);
  }

  private void scale(double[] out) {
    for (int i = 0; factor != 1 && i < out.length; i++) {
      out[i] *= factor;
    }
  }

  @Override
  public double norm() {
    return Math.abs(factor) * inner.norm();
  }

  @Override
  public double isometry() {
    return factor * factor * inner.isometry();
  }

  @Override
  public Optional<Spectrum> spectrum() {
    return inner.spectrum().map(own -> Spectra.scaled(own, factor * factor));
  }

  @Override
  Optional<Matrix> entries() {
    return inner.matrix().map(own -> factor == 1 ? own : Matrices.scaled(own, factor));
  }

  @Override
  public Optional<Tiles> tiles() {
    return inner.tiles().map(own -> factor == 1 ? own : new Scaled(own, factor));
  }

  private record Scaled(Tiles own, double factor) implements Tiles {
    @Override
    public int rowStep() {
      return own.rowStep();
    }

    @Override
    public long work() {
      return own.work();
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      own.addRows(scale * factor, x, out, from, to);
    }

    @Override
    public int columnStep() {
      return own.columnStep();
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      own.addAdjoint(scale * factor, y, out, from, to);
    }
  }
}
