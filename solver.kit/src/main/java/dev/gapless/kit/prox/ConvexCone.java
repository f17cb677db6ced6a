package dev.gapless.kit.prox;

import dev.gapless.api.function.Traits;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The indicator of a closed convex cone. Write {@link #project}; the conjugate, which is the
 * indicator of the polar cone, follows.
 */
@ConsumerType
public abstract class ConvexCone extends ConvexSet {
  private final Consumer<double[]> remainder = this::subtractProjection;
  private double[] scratch = {};

  /** A cone. */
  protected ConvexCone() {
    super(Traits.CONE);
  }

  /**
   * Replaces {@code y} by the nearest point of the polar cone; by default from Moreau's
   * decomposition.
   */
  protected void projectPolar(double[] y) {
    refine(y, remainder);
  }

  private void subtractProjection(double[] y) {
    if (scratch.length != y.length) {
      scratch = new double[y.length];
    }
    project(Vectors.copy(y, scratch));
    Vectors.add(-1, scratch, y);
  }

  @Override
  public double conjugate(double[] y) {
    double[] part = y.clone();
    project(part);
    return Vectors.norm(part) <= SLACK * Vectors.norm(y) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  protected final void proxConjugate(double step, double[] y) {
    projectPolar(y);
  }
}
