package dev.gapless.api.model;

import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;

/** EJML's matrices as a model's data. Only this class needs EJML to be present. */
public final class Ejml {
  private Ejml() {}

  /** A copy, which is sparse if the original is. */
  public static Matrix matrix(DMatrix matrix) {
    int rows = matrix.getNumRows();
    int columns = matrix.getNumCols();
    if (matrix instanceof DMatrixSparse sparse) {
      MatrixBuilder entries = new MatrixBuilder();
      sparse
          .createCoordinateIterator()
          .forEachRemaining(entry -> entries.add(entry.row, entry.col, entry.value));
      return entries.build(rows, columns);
    }
    double[] values = new double[Shape.of(rows, columns).size()];
    if (matrix instanceof DMatrixRMaj dense) {
      System.arraycopy(dense.data, 0, values, 0, values.length);
    } else {
      Arrays.setAll(values, k -> matrix.get(k / columns, k % columns));
    }
    return Matrix.dense(rows, columns, values);
  }
}
