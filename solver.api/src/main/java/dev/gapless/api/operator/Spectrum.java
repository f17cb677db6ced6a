package dev.gapless.api.operator;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * {@code KᵀK = Qᵀ diag(eigenvalues) Q}, for an orthogonal {@code Q} with a fast transform. When all
 * operators on a variable share a basis, the engine solves with their sum in two transforms.
 */
@ConsumerType
public interface Spectrum {
  /** Names {@code Q} and the order of its eigenvalues; equal names mean the same basis. */
  String basis();

  /** The eigenvalues, which the caller does not change. */
  double[] eigenvalues();

  /** Replaces {@code x} by {@code Qᵀ diag(gains) Q x}; the gains are ordered as the eigenvalues. */
  void filter(double[] gains, double[] x);
}
