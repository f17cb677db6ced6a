package dev.gapless.kit.spectral;

import dev.gapless.api.compute.Kernels;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/**
 * The eigendecomposition of a matrix's symmetric part, and the way back from changed eigenvalues.
 */
final class Eigenbasis {
  private static final int BAND = 32;

  private final int order;
  private final Kernels kernels;
  private final DMatrixRMaj matrix;
  private final SymmetricQRAlgorithmDecomposition_DDRM withVectors =
      new SymmetricQRAlgorithmDecomposition_DDRM(true);
  private final SymmetricQRAlgorithmDecomposition_DDRM valuesOnly =
      new SymmetricQRAlgorithmDecomposition_DDRM(false);
  private final double[] values;
  private final double[] vectors;
  private final double[] product;

  Eigenbasis(int order, Kernels kernels) {
    this.order = order;
    this.kernels = kernels;
    matrix = new DMatrixRMaj(order, order);
    values = new double[order];
    vectors = new double[order * order];
    product = new double[order * order];
    // One sweep with Wilkinson's shifts, not one for the values and another for the vectors.
    withVectors.setComputeVectorsWithValues(true);
  }

  /** The eigenvalues, in an array that the next call reuses; NaN if an entry is not finite. */
  double[] decompose(double[] x, boolean wantVectors) {
    double size = Vectors.maxAbs(x);
    double scale = size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    SymmetricQRAlgorithmDecomposition_DDRM decomposition = wantVectors ? withVectors : valuesOnly;
    boolean found =
        Double.isFinite(size) && (order == 0 || decomposition.decompose(load(x, scale, 0)));
    // The iteration can stall on many eigenvalues at 0, as in a matrix of ones; a shift moves them.
    double shift = found ? 0 : Math.PI;
    found = found || (Double.isFinite(size) && decomposition.decompose(load(x, scale, shift)));
    for (int k = 0; k < order; k++) {
      values[k] = found ? scale * (decomposition.getEigenvalue(k).real - shift) : Double.NaN;
      if (found && wantVectors) {
        System.arraycopy(
            Objects.requireNonNull(decomposition.getEigenVector(k)).data,
            0,
            vectors,
            k * order,
            order);
      }
    }
    return values;
  }

  private DMatrixRMaj load(double[] x, double scale, double shift) {
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        matrix.data[i * order + j] = (x[i * order + j] + x[j * order + i]) / (2 * scale);
      }
      matrix.data[i * order + i] += shift;
    }
    return matrix;
  }

  /**
   * Replaces the symmetric part of {@code x} by {@code Σ λ_k v_k v_kᵀ}, for the eigenvalues as they
   * now are.
   */
  void compose(double[] x, boolean keepSkewPart) {
    double[] scaled = matrix.data;
    int rank = 0;
    for (int k = 0; k < order; k++) {
      if (values[k] != 0) {
        for (int j = 0; j < order; j++) {
          vectors[rank * order + j] = vectors[k * order + j];
          scaled[rank * order + j] = values[k] * vectors[k * order + j];
        }
        rank++;
      }
    }
    Arrays.fill(product, 0);
    for (int i = 0; i < order; i += BAND) {
      kernels.addOuterProducts(
          1,
          rank,
          Math.min(BAND, order - i),
          order - i,
          scaled,
          i,
          order,
          vectors,
          i,
          order,
          product,
          i * order + i,
          order);
    }
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        double skew = keepSkewPart ? (x[i * order + j] - x[j * order + i]) / 2 : 0;
        x[i * order + j] = product[i * order + j] + skew;
        x[j * order + i] = product[i * order + j] - skew;
      }
    }
  }

  /** The eigenvectors of the last decomposition, row by row. */
  double[] vectors() {
    return vectors;
  }

  /** Whether {@code x} is symmetric, within rounding. */
  boolean isSymmetric(double[] x) {
    double slack = ConvexFunction.SLACK * Vectors.maxAbs(x);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(x[i * order + j] - x[j * order + i]) > slack) {
          return false;
        }
      }
    }
    return true;
  }
}
