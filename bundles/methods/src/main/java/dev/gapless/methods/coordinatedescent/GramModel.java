package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.compute.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/** A model whose Hessian is stored: a move costs as much as there are working columns. */
@NullMarked
record GramModel(double[] hessian, double[] slopes, Kernels kernels) implements Model {
  @Override
  public double slope(int k) {
    return slopes[k];
  }

  @Override
  public double diagonal(int k) {
    return hessian[k * (slopes.length + 1)];
  }

  @Override
  public void move(int k, double distance) {
    kernels.add(distance, hessian, k * slopes.length, slopes, 0, slopes.length);
  }

  @Override
  public void multiply(double[] v, double[] out) {
    Arrays.fill(out, 0);
    kernels.addProduct(1, hessian, 0, v.length, v.length, v.length, v, out, 0);
  }
}
