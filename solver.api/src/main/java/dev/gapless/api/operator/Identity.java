package dev.gapless.api.operator;

import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code Kx = x}. */
final class Identity extends TiledOperator {
  Identity(Shape shape) {
    super(shape, shape);
  }

  @Override
  public long work() {
    return input().size();
  }

  @Override
  public void addRows(double scale, double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += scale * x[i];
    }
  }

  @Override
  public int columnStep() {
    return 1;
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
    addRows(scale, y, out, from, to);
  }

  @Override
  public double norm() {
    return 1;
  }

  @Override
  public double isometry() {
    return 1;
  }

  @Override
  public Optional<Matrix> matrix() {
    int size = input().size();
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    int[] starts = IntStream.rangeClosed(0, size).toArray();
    return Optional.of(Matrix.sparse(size, size, starts, Arrays.copyOf(starts, size), ones));
  }
}
