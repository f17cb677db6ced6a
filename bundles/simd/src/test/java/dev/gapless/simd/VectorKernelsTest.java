package dev.gapless.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.gapless.api.compute.Kernels;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The vector kernels give the scalar kernels' bits, at every length and offset. */
class VectorKernelsTest {
  private interface Use {
    /** Calls a kernel on {@code a} and {@code b}, and leaves all that it gives in {@code out}. */
    void call(Kernels kernels, double[] a, double[] b, double[] out, int rows, int length);
  }

  private static final Map<String, Use> USES =
      Map.of(
          "dot", (k, a, b, out, rows, n) -> out[0] = k.dot(a, rows, b, 1, n),
          "add", (k, a, b, out, rows, n) -> k.add(0.3, a, rows, out, 2, n),
          "addDifference", (k, a, b, out, rows, n) -> k.addDifference(0.3, a, rows, 1, out, 2, n),
          "addProduct",
              (k, a, b, out, rows, n) -> k.addProduct(0.3, a, 1, n + 2, rows, n, b, out, 3),
          "addTransposed",
              (k, a, b, out, rows, n) -> k.addTransposed(0.3, a, 1, n + 2, rows, n, b, 3, out),
          "addOuterProducts",
              (k, a, b, out, rows, n) ->
                  k.addOuterProducts(
                      0.3, 1 + n % 11, rows, n, a, 1, rows + 1, b, 2, n + 3, out, 3, n + 1),
          "sumColumnNorms", (k, a, b, out, rows, n) -> out[0] = k.sumColumnNorms(a, 1, rows, n),
          "maxColumnNorm", (k, a, b, out, rows, n) -> out[0] = k.maxColumnNorm(a, 1, rows, n),
          "clipColumnNorms", (k, a, b, out, rows, n) -> k.clipColumnNorms(0.8, out, 1, rows, n));

  @Test
  void everyKernelGivesTheScalarBits() {
    Kernels vector = new VectorKernels();
    vector.warmUp();
    Random random = new Random(1);
    double[] a = random.doubles(2000, -1, 1).toArray();
    double[] b = random.doubles(2000, -1, 1).toArray();
    USES.forEach(
        (name, use) -> {
          for (int rows = 1; rows <= 13; rows++) {
            for (int length = 0; length <= 100; length++) {
              double[] expected = b.clone();
              double[] actual = b.clone();
              use.call(Kernels.SCALAR, a, b, expected, rows, length);
              use.call(vector, a, b, actual, rows, length);
              assertArrayEquals(expected, actual, name + " on " + rows + " x " + length);
            }
          }
        });
  }
}
