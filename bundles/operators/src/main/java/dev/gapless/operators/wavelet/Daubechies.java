package dev.gapless.operators.wavelet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.ops.ComplexMath_F64;
import org.jspecify.annotations.NullMarked;

/**
 * The filters of least phase, by the spectral factorisation in "Ten lectures on wavelets", section
 * 6.1.
 */
@NullMarked
final class Daubechies {
  private static final Complex_F64 ONE = new Complex_F64(1, 0);

  private Daubechies() {}

  /** The averaging filter with this many vanishing moments: twice as many taps, of unit length. */
  static double[] filter(int moments) {
    if (moments == 1) {
      return new double[] {Math.sqrt(0.5), Math.sqrt(0.5)};
    }
    List<Complex_F64> zeros = new ArrayList<>(Collections.nCopies(moments, new Complex_F64(-1, 0)));
    for (Complex_F64 y : roots(moments)) {
      // Of the two solutions of y = (2 − z − 1/z)/4, the one inside the unit circle.
      Complex_F64 middle = new Complex_F64(1 - 2 * y.real, -2 * y.imaginary);
      Complex_F64 root = new Complex_F64();
      ComplexMath_F64.root(middle.times(middle).minus(ONE), 2, 0, root);
      zeros.add(middle.plus(root).getMagnitude() < 1 ? middle.plus(root) : middle.minus(root));
    }
    Complex_F64[] taps = new Complex_F64[2 * moments];
    Arrays.setAll(taps, k -> new Complex_F64(k == 0 ? 1 : 0, 0));
    for (Complex_F64 zero : zeros) {
      for (int k = taps.length - 1; k > 0; k--) {
        taps[k] = taps[k].minus(zero.times(taps[k - 1]));
      }
    }
    double length = Math.sqrt(Arrays.stream(taps).mapToDouble(tap -> tap.real * tap.real).sum());
    return Arrays.stream(taps).mapToDouble(tap -> tap.real / length).toArray();
  }

  /** The roots of {@code Σ C(moments − 1 + k, k) y^k}, as eigenvalues of its companion in 4y. */
  private static List<Complex_F64> roots(int moments) {
    int degree = moments - 1;
    double[] coefficients = new double[moments];
    coefficients[0] = 1;
    for (int k = 1; k <= degree; k++) {
      coefficients[k] = coefficients[k - 1] * (degree + k) / k / 4;
    }
    DMatrixRMaj companion = new DMatrixRMaj(degree, degree);
    for (int k = 0; k < degree; k++) {
      companion.set(k, degree - 1, -coefficients[k] / coefficients[degree]);
      if (k > 0) {
        companion.set(k, k - 1, 1);
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(degree, false, false);
    if (!eigen.decompose(companion)) {
      throw new IllegalStateException("no roots for the wavelet db" + moments);
    }
    return IntStream.range(0, degree)
        .mapToObj(k -> eigen.getEigenvalue(k).divide(new Complex_F64(4, 0)))
        .toList();
  }
}
