package dev.gapless.simd;

import dev.gapless.api.compute.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/**
 * A kernel's exercise. Lengths vary so that the compiler sees every branch; a branch that it had
 * not seen would send the kernel back to the interpreter in the middle of a solve.
 */
@NullMarked
enum Drill {
  DOT,
  ADD,
  DIFFERENCE,
  PRODUCT,
  TRANSPOSED,
  OUTER_PRODUCTS,
  NORMS,
  CLIP;

  private static final int CALLS = 32;

  /**
   * Whether it wins three rounds running: one may be won by a pause of the thread in the plain
   * loop.
   */
  boolean outrunsScalar() {
    for (int round = 0; round < 3; round++) {
      if (!winsRound()) {
        return false;
      }
    }
    return true;
  }

  /** One round. Compiled, a vector kernel wins by a little or more; otherwise it loses by far. */
  private boolean winsRound() {
    double[] in = new double[2048];
    double[] out = new double[2048];
    Arrays.fill(in, 0.5);
    Arrays.fill(out, 0.5);
    long began = System.nanoTime();
    for (int call = 0; call < CALLS; call++) {
      vector(in, out, length(call), 1 + call % 3);
    }
    long middle = System.nanoTime();
    for (int call = 0; call < CALLS; call++) {
      scalar(in, out, length(call), 1 + call % 3);
    }
    return middle - began < System.nanoTime() - middle;
  }

  private static int length(int call) {
    return 8 + 5 * call;
  }

  private void vector(double[] in, double[] out, int length, int rows) {
    switch (this) {
      case DOT -> out[0] = Lanes.dot(in, 0, in, 1, length);
      case ADD -> Lanes.add(1, in, 0, out, 1, length);
      case DIFFERENCE -> Lanes.addDifference(1, in, 1, 0, out, 0, length);
      case PRODUCT -> MatrixLanes.addFourDots(1, in, 0, length, length, in, out, 0);
      case TRANSPOSED -> MatrixLanes.addFourRows(1, in, 0, length, length, in, 0, out);
      case OUTER_PRODUCTS -> MatrixLanes.tile(length / 4, in, 0, 8, in, 1, 8, out);
      case NORMS -> out[0] = Lanes.sumColumnNorms(in, 0, rows, length);
      case CLIP -> Lanes.clipColumnNorms(0.6, out, 0, rows, length);
    }
  }

  private void scalar(double[] in, double[] out, int length, int rows) {
    Kernels plain = Kernels.SCALAR;
    switch (this) {
      case DOT -> out[0] = plain.dot(in, 0, in, 1, length);
      case ADD -> plain.add(1, in, 0, out, 1, length);
      case DIFFERENCE -> plain.addDifference(1, in, 1, 0, out, 0, length);
      case PRODUCT -> plain.addProduct(1, in, 0, length, 4, length, in, out, 0);
      case TRANSPOSED -> plain.addTransposed(1, in, 0, length, 4, length, in, 0, out);
      case OUTER_PRODUCTS ->
          plain.addOuterProducts(
              1, length / 4, 4, MatrixLanes.TILE, in, 0, 8, in, 1, 8, out, 0, 64);
      case NORMS -> out[0] = plain.sumColumnNorms(in, 0, rows, length);
      case CLIP -> plain.clipColumnNorms(0.6, out, 0, rows, length);
    }
  }
}
