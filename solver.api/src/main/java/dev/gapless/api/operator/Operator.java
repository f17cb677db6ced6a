package dev.gapless.api.operator;

import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A linear map {@code K}. Only the two products are required; whatever else an operator offers
 * makes solves faster. Inputs are left as they are, and never alias the output. The whole products
 * are called one at a time, so they may keep scratch space and use {@link Context#workers}.
 */
@ConsumerType
public interface Operator {
  /** The shape of its argument. */
  Shape input();

  /** The shape of its result. */
  Shape output();

  /** {@code out = Kx}. */
  void apply(double[] x, double[] out);

  /** {@code out = Kᵀy}. */
  void adjoint(double[] y, double[] out);

  /**
   * An upper bound on {@code ‖K‖} that is nearly attained, or NaN: then the engine estimates it.
   */
  default double norm() {
    return Double.NaN;
  }

  /** The products piece by piece, which the engine fuses with the prox and runs on its threads. */
  default Optional<Tiles> tiles() {
    return Optional.empty();
  }

  /** The entries, if they are at hand; they allow scaling, factorising and repair. */
  default Optional<Matrix> matrix() {
    return Optional.empty();
  }

  /** The number {@code c}, if {@code KᵀK = cI}; otherwise NaN. */
  default double isometry() {
    return Double.NaN;
  }

  /** {@code KᵀK} in a basis with a fast transform, if it is diagonal in one. */
  default Optional<Spectrum> spectrum() {
    return Optional.empty();
  }

  /** The identity on arrays of this shape. */
  static Operator identity(Shape shape) {
    return new Identity(shape);
  }
}
