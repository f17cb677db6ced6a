package dev.gapless.api.function;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.operator.Operator;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * {@code f(Kx)} for {@code KKᵀ = cI}. The prox changes only the part of {@code x} in the row space,
 * and the conjugate is finite only there.
 */
final class Composed extends VectorFunction {
  private final ConvexFunction inner;
  private final Operator operator;
  private final double gain;
  private final double[] image;
  private final double[] spare;
  private final double[] preimage;

  Composed(ConvexFunction inner, Operator operator, double gain) {
    super(
        inner
            .traits()
            .smooth(gain * inner.traits().smoothness())
            .stronglyConvex(
                operator.input().size() == operator.output().size()
                    ? gain * inner.traits().strongConvexity()
                    : 0));
    this.inner = inner;
    this.operator = operator;
    this.gain = gain;
    image = new double[operator.output().size()];
    spare = new double[image.length];
    preimage = new double[operator.input().size()];
  }

  /**
   * The number {@code c}, found on a random vector; NaN if {@code KKᵀ} is no positive multiple of
   * the identity.
   */
  static double gain(Operator operator) {
    double[] y = new SplittableRandom(1).doubles(operator.output().size(), 1, 2).toArray();
    double[] x = new double[operator.input().size()];
    double[] back = new double[y.length];
    operator.adjoint(y, x);
    operator.apply(x, back);
    double gain = y.length == 0 ? 1 : Math.pow(norm(x) / norm(y), 2);
    Kernels.SCALAR.add(-gain, y, 0, back, 0, y.length);
    return gain > 0 && norm(back) <= 1e-10 * gain * norm(y) ? gain : Double.NaN;
  }

  private static double norm(double[] x) {
    return Math.sqrt(Kernels.SCALAR.dot(x, 0, x, 0, x.length));
  }

  /** Sets {@link #image} to the {@code z} for which {@code Kᵀz} is nearest to {@code y}. */
  private void findCoefficients(double[] y) {
    operator.apply(y, image);
    for (int i = 0; i < image.length; i++) {
      image[i] /= gain;
    }
  }

  /** Moves {@code x} within the row space until {@code Kx} is {@link #image}. */
  private void moveToImage(double[] x) {
    if (x.length == image.length) {
      Arrays.fill(x, 0);
    }
    // Where the move cancels most of x, its rounding is large beside the result, so it is repeated.
    double before = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 24 && norm(x) < before / 64; round++) {
      before = norm(x);
      if (before < 1e-140) {
        Arrays.fill(x, 0);
      }
      operator.apply(x, spare);
      for (int i = 0; i < spare.length; i++) {
        spare[i] = (image[i] - spare[i]) / gain;
      }
      operator.adjoint(spare, preimage);
      Kernels.SCALAR.add(1, preimage, 0, x, 0, x.length);
    }
  }

  @Override
  public double value(double[] x) {
    operator.apply(x, image);
    double size = Math.sqrt(gain) * norm(x);
    return Rounding.value(inner, image, 0, image.length, i -> size);
  }

  @Override
  public void prox(double step, double[] x) {
    operator.apply(x, image);
    inner.prox(gain * step, image);
    moveToImage(x);
  }

  @Override
  public double conjugate(double[] y) {
    findCoefficients(y);
    operator.adjoint(image, preimage);
    Kernels.SCALAR.add(-1, y, 0, preimage, 0, y.length);
    double size = norm(y);
    return norm(preimage) > SLACK * size
        ? Double.POSITIVE_INFINITY
        : Rounding.conjugate(inner, image, 0, image.length, i -> size / Math.sqrt(gain));
  }

  @Override
  protected void proxConjugate(double step, double[] y) {
    findCoefficients(y);
    inner.proxConjugate(step / gain, image, 0, image.length);
    operator.adjoint(image, y);
  }

  @Override
  protected void gradient(double[] x) {
    operator.apply(x, image);
    inner.gradient(image, 0, image.length);
    operator.adjoint(image, x);
  }

  @Override
  public double support(double[] y, int from, int to) {
    findCoefficients(y);
    double value = inner.support(image, 0, image.length);
    operator.adjoint(image, y);
    return value;
  }

  @Override
  public double recession(double[] d, int from, int to) {
    operator.apply(d, image);
    double slope = inner.recession(image, 0, image.length);
    moveToImage(d);
    return slope;
  }
}
