package dev.gapless.api.model;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@code f(x) + q(x)} for {@code q(x) = (m/2)‖x − c‖² + constant}. The conjugate of the sum is
 * finite everywhere, so a projection on a cone gets a proven bound. The square is never multiplied
 * out, which would lose a small residual beside a large {@code c}.
 */
final class Nearest extends VectorFunction {
  private final ConvexFunction function;
  private final ConvexFunction square;
  private final double modulus;
  private final double[] centre;

  Nearest(ConvexFunction function, ConvexFunction square, int size) {
    super(Traits.NONE.stronglyConvex(square.traits().strongConvexity()));
    this.function = function;
    this.square = square;
    modulus = square.traits().strongConvexity();
    centre = new double[size];
    square.gradient(centre, 0, size);
    Arrays.setAll(centre, i -> -centre[i] / modulus);
  }

  /** Only such a square has the same curvature from above and from below. */
  static boolean isSquare(Traits traits) {
    return traits.strongConvexity() > 0 && traits.strongConvexity() == traits.smoothness();
  }

  @Override
  public double value(double[] x) {
    return function.value(x) + square.value(x);
  }

  @Override
  public void prox(double step, double[] x) {
    double pull = step * modulus;
    Arrays.setAll(x, i -> (x[i] + pull * centre[i]) / (1 + pull));
    function.prox(step / (1 + pull), x);
  }

  @Override
  public double conjugate(double[] y) {
    double[] best = new double[y.length];
    Arrays.setAll(best, i -> centre[i] + y[i] / modulus);
    function.prox(1 / modulus, best);
    double own = function.traits().isSet() ? 0 : function.value(best);
    return Double.isFinite(own)
        ? Kernels.SCALAR.dot(y, 0, best, 0, y.length) - own - square.value(best)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double support(double[] y, int from, int to) {
    return function.support(y, from, to);
  }

  /** The part of a subgradient at {@code x} that belongs to {@code f}. */
  double[] share(double[] subgradient, double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> subgradient[i] - modulus * (x[i] - centre[i]))
        .toArray();
  }
}
