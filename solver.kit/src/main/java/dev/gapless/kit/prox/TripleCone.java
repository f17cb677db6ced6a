package dev.gapless.kit.prox;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import org.osgi.annotation.versioning.ConsumerType;

/** The product of one cone in three dimensions over consecutive triples of entries. */
@ConsumerType
public abstract class TripleCone implements ConvexFunction {
  /**
   * The cones of an argument of this shape.
   *
   * @throws InputException if it is not made of triples
   */
  protected TripleCone(Shape shape) {
    if (shape.size() % 3 != 0
        || (shape.rank() > 1 && shape.size() > 3 && shape.size(shape.rank() - 1) != 3)) {
      throw new InputException(
          "the argument must be a vector of triples or have 3 columns, but has the shape " + shape);
    }
  }

  /**
   * Projects the triple at {@code x[at]}, whose largest magnitude is about 1, on the cone or on its
   * polar cone. Calls come from several threads at once.
   */
  protected abstract void project(double[] x, int at, boolean polar);

  private void projectAll(double[] x, int from, int to, boolean polar) {
    for (int at = from; at < to; at += 3) {
      double size = Math.max(Math.abs(x[at]), Math.max(Math.abs(x[at + 1]), Math.abs(x[at + 2])));
      if (size > 0) {
        int exponent = Math.getExponent(size);
        for (int i = at; i < at + 3; i++) {
          x[i] = Math.scalb(x[i], -exponent);
        }
        project(x, at, polar);
        for (int i = at; i < at + 3; i++) {
          x[i] = Math.scalb(x[i], exponent);
        }
      }
    }
  }

  /** The projection on the other cone is the way from this one to the point. */
  private double indicator(double[] x, int from, int to, boolean polar) {
    double[] triple = new double[3];
    for (int at = from; at < to; at += 3) {
      System.arraycopy(x, at, triple, 0, 3);
      double size = Vectors.maxAbs(triple);
      projectAll(triple, 0, 3, !polar);
      if (!(Vectors.maxAbs(triple) <= SLACK * size)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  @Override
  public Traits traits() {
    return Traits.CONE.separable(3);
  }

  @Override
  public double value(double[] x, int from, int to) {
    return indicator(x, from, to, false);
  }

  @Override
  public void prox(double step, double[] x, int from, int to) {
    projectAll(x, from, to, false);
  }

  @Override
  public double conjugate(double[] y, int from, int to) {
    return indicator(y, from, to, true);
  }

  @Override
  public void proxConjugate(double step, double[] y, int from, int to) {
    projectAll(y, from, to, true);
  }
}
