package dev.gapless.api.operator;

import dev.gapless.api.Memory;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The results of several operators, end to end. */
final class Stack extends Derived {
  private final List<Operator> parts;
  private final double[][] images;
  private final double[] preimage;

  Stack(List<Operator> parts, Shape output) {
    super(parts.get(0).input(), output);
    this.parts = parts;
    Memory.require(8.0 * output.size() + 8.0 * input().size(), "a stack of shape " + output);
    images = parts.stream().map(part -> new double[part.output().size()]).toArray(double[][]::new);
    preimage = new double[input().size()];
  }

  @Override
  public void apply(double[] x, double[] out) {
    int at = 0;
    for (int k = 0; k < images.length; at += images[k++].length) {
      parts.get(k).apply(x, images[k]);
      System.arraycopy(images[k], 0, out, at, images[k].length);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    int at = 0;
    for (int k = 0; k < images.length; at += images[k++].length) {
      System.arraycopy(y, at, images[k], 0, images[k].length);
      parts.get(k).adjoint(images[k], preimage);
      Kernels.SCALAR.add(1, preimage, 0, out, 0, out.length);
    }
  }

  @Override
  public double norm() {
    double largest =
        spectrum().map(own -> Arrays.stream(own.eigenvalues()).max().orElse(0)).orElse(isometry());
    return Math.sqrt(largest);
  }

  @Override
  public double isometry() {
    return parts.stream().mapToDouble(Operator::isometry).sum();
  }

  @Override
  public Optional<Spectrum> spectrum() {
    return Spectra.sum(parts);
  }

  @Override
  Optional<Matrix> entries() {
    return Matrices.of(parts).map(all -> Matrices.overlay(all, output().size(), true));
  }
}
