package dev.gapless.kit.prox;

import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A norm, or any other finite and positively homogeneous function: the support function of its set
 * of slopes. Write the value and the prox; the conjugate, which is that set's indicator, follows.
 */
@ConsumerType
public abstract class SupportFunction extends VectorFunction {
  private final double minSlope;
  private final double maxSlope;
  private final Consumer<double[]> remainder = this::subtractProx;
  private double[] scratch = {};

  /** A function whose slopes along every entry lie between these. */
  protected SupportFunction(double minSlope, double maxSlope) {
    super(Traits.NORM);
    this.minSlope = minSlope;
    this.maxSlope = maxSlope;
  }

  /** The prox with the step 1 is the way from the set of slopes to {@code y}. */
  @Override
  public double conjugate(double[] y) {
    double[] miss = y.clone();
    prox(1, miss);
    return Vectors.norm(miss) <= SLACK * Vectors.norm(y) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  protected void proxConjugate(double step, double[] y) {
    ConvexSet.refine(y, remainder);
  }

  private void subtractProx(double[] y) {
    if (scratch.length != y.length) {
      scratch = new double[y.length];
    }
    prox(1, Vectors.copy(y, scratch));
    Vectors.add(-1, scratch, y);
  }

  @Override
  public double minSlope(int i) {
    return minSlope;
  }

  @Override
  public double maxSlope(int i) {
    return maxSlope;
  }
}
