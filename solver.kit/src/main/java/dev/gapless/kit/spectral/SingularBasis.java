package dev.gapless.kit.spectral;

import dev.gapless.api.compute.Kernels;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.svd.SvdImplicitQrDecompose_DDRM;

/**
 * The compact singular value decomposition of a matrix, and the way back from changed singular
 * values.
 */
final class SingularBasis {
  private final int rows;
  private final int columns;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj left = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj right = new DMatrixRMaj(1, 1);
  private final SvdImplicitQrDecompose_DDRM withVectors =
      new SvdImplicitQrDecompose_DDRM(true, true, true, false);
  private final SvdImplicitQrDecompose_DDRM valuesOnly =
      new SvdImplicitQrDecompose_DDRM(true, false, false, false);

  SingularBasis(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    matrix = new DMatrixRMaj(rows, columns);
  }

  /**
   * Writes the singular values of the matrix that begins at {@code x[at]}, from {@code values[at]}
   * on; NaN if an entry is not finite.
   */
  void decompose(double[] x, int at, double[] values, boolean wantVectors) {
    System.arraycopy(x, at, matrix.data, 0, rows * columns);
    double size = Vectors.maxAbs(matrix.data);
    double scale = size > 0 ? Math.scalb(1.0, Math.getExponent(size)) : 1;
    Vectors.scale(1 / scale, matrix.data);
    SvdImplicitQrDecompose_DDRM decomposition = wantVectors ? withVectors : valuesOnly;
    boolean found = Double.isFinite(size) && decomposition.decompose(matrix);
    for (int k = 0; k < Math.min(rows, columns); k++) {
      values[at + k] = found ? scale * decomposition.getSingularValues()[k] : Double.NaN;
    }
    if (found && wantVectors) {
      decomposition.getU(left, true);
      decomposition.getV(right, true);
    }
  }

  /** The left singular vectors, row by row. */
  double[] left() {
    return left.data;
  }

  /** The right singular vectors, row by row. */
  double[] right() {
    return right.data;
  }

  /**
   * Writes {@code Σ σ_k u_k v_kᵀ}, with the places as in {@link #decompose}; it uses up the
   * vectors.
   */
  void compose(double[] values, double[] x, int at, Kernels kernels) {
    int rank = 0;
    for (int k = 0; k < Math.min(rows, columns); k++) {
      if (Double.isNaN(values[at + k])) {
        Arrays.fill(x, Double.NaN);
        return;
      }
      if (values[at + k] != 0) {
        for (int i = 0; i < rows; i++) {
          left.data[rank * rows + i] = values[at + k] * left.data[k * rows + i];
        }
        System.arraycopy(right.data, k * columns, right.data, rank++ * columns, columns);
      }
    }
    Arrays.fill(x, at, x.length, 0);
    kernels.addOuterProducts(
        1, rank, rows, columns, left.data, 0, rows, right.data, 0, columns, x, at, columns);
  }
}
