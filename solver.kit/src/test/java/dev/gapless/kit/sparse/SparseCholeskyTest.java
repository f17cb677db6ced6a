package dev.gapless.kit.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import java.lang.reflect.Proxy;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class SparseCholeskyTest {
  private static final Context PLAIN =
      (Context)
          Proxy.newProxyInstance(
              Context.class.getClassLoader(),
              new Class<?>[] {Context.class},
              (proxy, method, arguments) ->
                  method.getName().equals("kernels") ? Kernels.SCALAR : null);

  private static SparseCholesky analysed(Matrix matrix, IntPredicate early) {
    return SparseCholesky.analyse(matrix, early, 1e12, PLAIN).orElseThrow();
  }

  private static Matrix grid(int side) {
    MatrixBuilder links = new MatrixBuilder();
    for (int i = 0; i < side * side; i++) {
      for (int j : new int[] {i % side > 0 ? i - 1 : -1, i - side}) {
        if (j >= 0) {
          links.add(i, j, -1);
          links.add(j, i, -1);
        }
      }
    }
    return links.build(side * side, side * side);
  }

  @Test
  void solvesQuasiDefiniteSystemsInEitherOrder() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 60; trial++) {
      int n = random.nextInt(250);
      int m = random.nextInt(150);
      MatrixBuilder a = new MatrixBuilder();
      for (int k = random.nextInt(1 + n * m / 10); k > 0; k--) {
        a.add(random.nextInt(m), k % 7 == 0 ? 0 : random.nextInt(n), random.nextGaussian());
      }
      Matrix whole = SparseCholesky.bordered(new MatrixBuilder().build(n, n), a.build(m, n));
      double[] diagonal =
          IntStream.range(0, n + m)
              .mapToDouble(i -> (i < n ? 1 : -1) * random.nextDouble(0.1, 2))
              .toArray();
      double[] expected = random.doubles(n + m).toArray();
      double[] x = new double[n + m];
      for (int i = 0; i < x.length; i++) {
        x[i] = diagonal[i] * expected[i];
        for (int k = whole.start(i); k < whole.start(i + 1); k++) {
          x[i] += whole.values()[k] * expected[whole.column(i, k)];
        }
      }
      int early = trial % 2 * n;
      SparseCholesky factor = analysed(whole, i -> i > 0 && i < early);
      factor.factor(diagonal);
      factor.solve(x);
      assertArrayEquals(expected, x, 1e-9);
    }
  }

  @Test
  void fillsAGridFarLessThanItsBandDoes() {
    assertTrue(analysed(grid(100), i -> false).entries() < 0.25 * 100 * 100 * 100);
  }

  @Test
  void declinesAFactorisationThatCostsTooMuch() {
    assertTrue(SparseCholesky.analyse(grid(100), i -> false, 1e5, PLAIN).isEmpty());
  }

  @Test
  void leavesOutARowWithAnInfiniteDiagonalAndReportsAWrongSign() {
    SparseCholesky factor = analysed(grid(2), i -> false);
    assertEquals(-1, factor.factorSemidefinite(new double[] {Double.POSITIVE_INFINITY, 2, 2, 3}));
    double[] x = {9, 1, 1, 1};
    factor.solve(x);
    assertArrayEquals(new double[] {0, 1, 1, 1}, x, 1e-14);
    assertTrue(factor.factorSemidefinite(new double[] {1.5, 1.5, 1.5, 1.5}) >= 0);
  }
}
