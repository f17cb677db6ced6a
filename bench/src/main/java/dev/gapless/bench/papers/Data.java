package dev.gapless.bench.papers;

import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;

/**
 * A seeded regression as the papers describe theirs: Gaussian columns and 100 Gaussian nonzeros.
 */
final class Data {
  private static final int NONZEROS = 100;

  private final int rows;
  private final int columns;
  private final double[] entries;
  private final double[] signal;
  private final Random random = new Random(1);

  /** With {@code correlated}, each column has half of the one before it added. */
  Data(int rows, int columns, boolean correlated) {
    this.rows = rows;
    this.columns = columns;
    entries = new double[rows * columns];
    for (int k = 0; k < entries.length; k++) {
      entries[k] = random.nextGaussian() + (correlated && k % columns > 0 ? entries[k - 1] / 2 : 0);
    }
    signal = new double[columns];
    for (int j : random.ints(0, columns).distinct().limit(NONZEROS).toArray()) {
      signal[j] = random.nextGaussian();
    }
  }

  Data withUnitColumns() {
    double[] squares = new double[columns];
    for (int k = 0; k < entries.length; k++) {
      squares[k % columns] += entries[k] * entries[k];
    }
    Arrays.setAll(entries, k -> entries[k] / Math.sqrt(squares[k % columns]));
    return this;
  }

  double gaussian() {
    return random.nextGaussian();
  }

  double laplace() {
    return (random.nextBoolean() ? 1 : -1) * Math.log(1 - random.nextDouble());
  }

  /** The largest length of a point in the box that the signal's extremes span. */
  double boxRadius() {
    return Math.sqrt(columns) * Arrays.stream(signal).map(Math::abs).max().orElseThrow();
  }

  /** {@code min loss(Bx − b) + λ‖x‖₁}, perhaps over that box. */
  Problem problem(
      Context context, String loss, double lambda, boolean boxed, DoubleSupplier noise) {
    Operator matrix = context.operator(Matrix.dense(rows, columns, entries));
    double[] b = new double[rows];
    matrix.apply(signal, b);
    Arrays.setAll(b, i -> b[i] + noise.getAsDouble());
    ConvexFunction penalty =
        Calculus.scaled(context.function("l1_norm", Shape.of(columns)), lambda);
    if (boxed) {
      penalty =
          Calculus.boxed(
              penalty,
              filled(Arrays.stream(signal).min().orElseThrow()),
              filled(Arrays.stream(signal).max().orElseThrow()));
    }
    Variable x = Variable.of("x", Shape.of(columns)).withFunction(penalty);
    return Problem.of(
        List.of(x),
        List.of(
            Term.of("loss", context.function(loss, Shape.of(rows)), Link.of(matrix, x)).minus(b)));
  }

  private double[] filled(double value) {
    double[] array = new double[columns];
    Arrays.fill(array, value);
    return array;
  }
}
