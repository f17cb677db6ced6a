package dev.gapless.kit.prox;

import dev.gapless.api.function.Traits;
import dev.gapless.api.function.VectorFunction;
import java.util.Arrays;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The indicator of a closed convex set. Write {@link #project}; add the support function as {@link
 * #conjugate(double[])} to get proven bounds.
 */
@ConsumerType
public abstract class ConvexSet extends VectorFunction {
  /** A set. */
  protected ConvexSet() {
    this(Traits.SET);
  }

  /** A set with further traits. */
  protected ConvexSet(Traits traits) {
    super(traits);
  }

  /** Replaces {@code x} by the nearest point of the set. */
  protected abstract void project(double[] x);

  /**
   * Whether {@code x} lies in the set, within rounding; by default, whether the projection leaves
   * it.
   */
  protected boolean contains(double[] x) {
    double[] nearest = x.clone();
    project(nearest);
    return Vectors.distance(x, nearest) <= SLACK * Vectors.norm(x);
  }

  @Override
  public final double value(double[] x) {
    return contains(x) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public final void prox(double step, double[] x) {
    project(x);
  }

  /**
   * Applies a projection that works by subtraction. Where that cancels most of {@code x}, its
   * rounding would leave the small result outside the set, so it is applied again.
   */
  public static void refine(double[] x, Consumer<double[]> projection) {
    double before = Vectors.maxAbs(x);
    for (int round = 0; round < 16; round++) {
      projection.accept(x);
      double after = Vectors.maxAbs(x);
      if (!(after < before / 64) || after == 0) {
        return;
      }
      before = after;
    }
    // Nothing but rounding was ever left.
    Arrays.fill(x, 0);
    projection.accept(x);
  }
}
