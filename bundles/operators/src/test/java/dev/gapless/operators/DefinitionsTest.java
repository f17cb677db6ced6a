package dev.gapless.operators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Call;
import dev.gapless.api.InputException;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Operators;
import dev.gapless.check.Contracts;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each operator against its formula; the contract suite then holds its adjoint and traits to that.
 */
class DefinitionsTest {
  private final Engine engine = new Engine(new ClassPathCatalog(), 2);
  private final Run run = engine.open(Settings.defaults());

  @AfterEach
  void close() {
    run.close();
    engine.close();
  }

  private Operator operator(String call, int... sizes) {
    return run.operator(Call.parse(call), Shape.of(sizes));
  }

  private static double[] apply(Operator operator, double... x) {
    double[] out = new double[operator.output().size()];
    operator.apply(x, out);
    return out;
  }

  private static double[] random(int size) {
    return new SplittableRandom(size).doubles(size, -1, 1).toArray();
  }

  private void expect(String call, double... expected) {
    assertArrayEquals(expected, apply(operator(call, 2, 3), 1, 2, 4, 8, 16, 32), 1e-12, call);
  }

  @Test
  void smallOperatorsGiveWhatIsWorkedOutByHand() {
    expect("sum", 63);
    expect("sum(axis=0)", 9, 18, 36);
    expect("difference", 1, 2, 8, 16);
    expect("difference(order=2)", 1, 8);
    expect("difference(axis=0)", 7, 14, 28);
    expect("transpose", 1, 8, 2, 16, 4, 32);
    expect("selection(indices=[5, 0, 5])", 32, 1, 32);
    expect("mask(keep=[[0, 1, 0], [1, 0, 0]])", 2, 8);
    expect("diagonal(weights=[1, 0, -1, 2, 0, 0])", 1, 0, -4, 16, 0, 0);
    expect("left_product(matrix=[[1, -1]])", -7, -14, -28);
    expect("right_product(matrix=[[1], [0], [2]])", 9, 72);
    expect("kronecker(left=[[1, -1]], right=[[1, 0, 2], [0, 1, 0]])", -63, -14);
    expect("gradient", 7, 14, 28, 1, 2, 0, 0, 0, 0, 8, 16, 0);
    expect(
        "hessian", 7, 14, 28, 7, 14, 0, 7, 14, 0, 1, 1, -2, -7, -14, -28, 0, 0, 0, 0, 0, 0, 8, 8,
        -16);
  }

  @Test
  void theSymmetricGradientOfAGradientIsAsLongAsTheHessian() {
    double[] x = random(60);
    double[] twice =
        apply(
            operator("symmetric_gradient(slices=3)", 12, 3, 5),
            apply(operator("gradient", 3, 4, 5), x));
    double[] once = apply(operator("hessian", 3, 4, 5), x);
    assertEquals(
        Arrays.stream(once).map(v -> v * v).sum(),
        Arrays.stream(twice).map(v -> v * v).sum(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"5, 7", "8, 16", "1, 6", "37, 2"})
  void transformsAreTheirSums(int rows, int width) {
    double[] x = random(rows * width);
    double[] cosines = new double[x.length];
    double[] waves = new double[2 * x.length];
    for (int k = 0; k < x.length; k++) {
      int p = k / width;
      int q = k % width;
      for (int i = 0; i < x.length; i++) {
        int row = i / width;
        double angle = -2 * Math.PI * ((double) p * row / rows + (double) q * (i % width) / width);
        waves[2 * k] += x[i] * Math.cos(angle) / Math.sqrt(x.length);
        waves[2 * k + 1] += x[i] * Math.sin(angle) / Math.sqrt(x.length);
        cosines[k] += x[i] * cosine(p, row, rows) * cosine(q, i % width, width);
      }
    }
    assertArrayEquals(cosines, apply(operator("dct", rows, width), x), 1e-12);
    assertArrayEquals(waves, apply(operator("fourier", rows, width), x), 1e-12);
  }

  private static double cosine(int frequency, int position, int length) {
    return Math.sqrt((frequency == 0 ? 1.0 : 2.0) / length)
        * Math.cos(Math.PI * frequency * (position + 0.5) / length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reflect", "periodic", "zero", "valid"})
  void aConvolutionIsItsSumDirectlyAndByFft(String border) {
    int rows = 11;
    int width = 13;
    double[] x = random(rows * width);
    double[] separable =
        IntStream.range(0, 54).mapToDouble(i -> Math.floorDiv(i + 9, 9) * (i % 9 - 2.5)).toArray();
    double[] slanted =
        IntStream.range(0, 54).mapToDouble(i -> i % 10 == 0 || i % 10 == 3 ? i + 1 : 0).toArray();
    for (double[] kernel : List.of(random(54), separable, slanted)) {
      boolean valid = border.equals("valid");
      int kept = valid ? width - 8 : width;
      double[] expected = new double[(valid ? rows - 5 : rows) * kept];
      for (int i = 0; i < expected.length; i++) {
        for (int k = 0; k < kernel.length; k++) {
          int row = beyond(border, i / kept + (valid ? 5 : 3) - k / 9, rows);
          int column = beyond(border, i % kept + (valid ? 8 : 4) - k % 9, width);
          expected[i] += row < 0 || column < 0 ? 0 : kernel[k] * x[row * width + column];
        }
      }
      for (String by : List.of("direct", "fft")) {
        Call call =
            Call.of("convolution")
                .with("kernel", new Tensor(Shape.of(6, 9), kernel))
                .with("border", border);
        Operator convolution = run.operator(call.with("by", by), Shape.of(rows, width));
        assertArrayEquals(expected, apply(convolution, x), 1e-10, by);
        Contracts.check(convolution).require();
      }
    }
  }

  private static int beyond(String border, int position, int length) {
    if (position >= 0 && position < length) {
      return position;
    }
    int mirrored = position < 0 ? -1 - position : 2 * length - 1 - position;
    return border.equals("reflect")
        ? mirrored
        : border.equals("periodic") ? (position + length) % length : -1;
  }

  @Test
  void haarTakesSumsAndDifferences() {
    double half = Math.sqrt(0.5);
    assertArrayEquals(
        new double[] {7.5, -4.5, -half, -4 * half},
        apply(operator("wavelet(levels=2)", 4), 1, 2, 4, 8),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
  void daubechiesDetailsVanishOnPolynomials(int moments) {
    Operator wavelet = operator("wavelet(levels=1, basis=db" + moments + ")", 64);
    double[] polynomial =
        IntStream.range(0, 64).mapToDouble(i -> Math.pow(i / 16.0 - 1, moments - 1) + 1).toArray();
    assertArrayEquals(
        new double[20], Arrays.copyOfRange(apply(wavelet, polynomial), 32, 52), 1e-10);
    Contracts.check(wavelet).require();
  }

  @Test
  void theAlgebraKeepsTheContractAndWhatCarriesOver() {
    Operator gradient = operator("gradient", 3, 5);
    Operator dct = operator("dct", 3, 5);
    Operator transpose = operator("transpose", 3, 5);
    Operator diagonal = Operators.scaled(operator("diagonal(weights=2)", 3, 5), -1.5);
    Operator stacked = Operators.stack(List.of(gradient, diagonal, operator("hessian", 3, 5)));
    Operator turned = Operators.compose(operator("dct", 30), Operators.scaled(gradient, 2));
    Operator added = Operators.sum(List.of(transpose, diagonal));
    Operator chained =
        Operators.compose(
            Operators.adjoint(operator("sum(axis=0)", 3, 5)), operator("sum(axis=0)", 3, 5));
    for (Operator derived :
        List.of(
            stacked,
            turned,
            added,
            chained,
            Operators.adjoint(gradient),
            Operators.adjoint(dct),
            Operators.compose(gradient, dct),
            Operators.stack(List.of(transpose, chained)),
            Operators.sum(List.of(dct, chained)),
            Operators.reshape(gradient, Shape.of(15), Shape.of(30)))) {
      Contracts.check(derived).require();
    }
    assertTrue(stacked.spectrum().isPresent() && turned.spectrum().isPresent());
    assertEquals(2 * gradient.norm(), turned.norm());
    assertTrue(
        added.tiles().isPresent() && added.matrix().isPresent() && chained.matrix().isPresent());
    assertEquals(10, Operators.stack(List.of(dct, diagonal)).isometry());
    double[] x = random(15);
    assertEquals(x[5] - 3 * x[1], apply(added, x)[1], 1e-15);
    assertEquals(x[1] + x[6] + x[11], apply(chained, x)[6], 1e-15);
    assertEquals(-3 * x[0], apply(stacked, x)[30], 1e-15);
  }

  @Test
  void shapesThatDisagreeAreRefused() {
    Operator gradient = operator("gradient", 3, 5);
    assertThrows(InputException.class, () -> Operators.compose(gradient, gradient));
    assertThrows(
        InputException.class, () -> Operators.sum(List.of(gradient, operator("dct", 3, 5))));
    for (String call :
        List.of(
            "sum(axis=2)",
            "difference(order=6)",
            "selection(indices=15)",
            "left_product(matrix=[[1, 2]])",
            "fourier(complex=true)")) {
      assertThrows(InputException.class, () -> operator(call, 3, 5), call);
    }
  }
}
