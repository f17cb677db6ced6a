package dev.gapless.check;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.api.operator.Tiles;
import dev.gapless.kit.prox.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tests that {@code ⟨Kx, y⟩ = ⟨x, Kᵀy⟩}, and that all else which an operator offers describes the
 * same {@code K}.
 */
final class OperatorSuite {
  private final Operator operator;
  private final Log log;
  private final int columns;
  private final int rows;
  private final SplittableRandom random = new SplittableRandom(1);

  OperatorSuite(Operator operator, Log log) {
    this.operator = operator;
    this.log = log;
    columns = operator.input().size();
    rows = operator.output().size();
  }

  void run() {
    for (int trial = 0; trial < 6; trial++) {
      double[] x = noise(columns);
      double[] y = noise(rows);
      double[] image = apply(x);
      double[] preimage = adjoint(y);
      double size =
          Vectors.norm(image) * Vectors.norm(y) + Vectors.norm(x) * Vectors.norm(preimage);
      double left = Vectors.dot(image, y);
      double right = Vectors.dot(x, preimage);
      if (!log.expect(
          Math.abs(left - right) <= Probe.PLACE * size,
          "the adjoint is wrong",
          "<Kx, y> = %s but <x, K'y> = %s, for x = %s and y = %s",
          left,
          right,
          x,
          y)) {
        return;
      }
      double[] other = noise(columns);
      same(
          "it is not linear",
          "K(2x - 3z)",
          apply(Probe.mix(2, x, -3, other)),
          "2Kx - 3Kz",
          Probe.mix(2, image, -3, apply(other)));
      operator.matrix().ifPresent(matrix -> checkMatrix(matrix, x, image));
      operator.tiles().ifPresent(tiles -> checkTiles(tiles, x, y));
      operator.spectrum().ifPresent(spectrum -> checkSpectrum(spectrum, x));
      if (!Double.isNaN(operator.isometry())) {
        same(
            "the isometry is false",
            "K'Kx",
            adjoint(image),
            "the declared multiple of x",
            Probe.times(operator.isometry(), x));
      }
    }
    checkNorm();
  }

  private double[] noise(int size) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }

  private double[] apply(double[] x) {
    return product("apply", operator::apply, x, rows);
  }

  private double[] adjoint(double[] y) {
    return product("adjoint", operator::adjoint, y, columns);
  }

  private double[] product(
      String what, BiConsumer<double[], double[]> call, double[] in, int size) {
    double[] copy = in.clone();
    double[] out = new double[size];
    call.accept(copy, out);
    log.expect(
        Arrays.equals(copy, in),
        "a product changes its input",
        "%s turns %s into %s",
        what,
        in,
        copy);
    double[] again = new double[size];
    Arrays.fill(again, Double.NaN);
    call.accept(in.clone(), again);
    log.expect(
        Arrays.equals(out, again),
        "a product depends on what its output held",
        "%s writes %s over zeros, but %s over NaN",
        what,
        out,
        again);
    return out;
  }

  private void same(String rule, String first, double[] found, String second, double[] expected) {
    log.expect(
        Probe.agree(found, expected, 1),
        rule,
        "%s is %s, but %s is %s; they lie %s apart",
        first,
        found,
        second,
        expected,
        Vectors.distance(found, expected));
  }

  private void checkMatrix(Matrix matrix, double[] x, double[] image) {
    String rule = "the matrix is wrong";
    if (log.expect(
        matrix.rows() == rows && matrix.columns() == columns,
        rule,
        "it is a %s, not %s x %s",
        matrix,
        rows,
        columns)) {
      double[] product = new double[rows];
      for (int i = 0; i < rows; i++) {
        for (int k = matrix.start(i); k < matrix.start(i + 1); k++) {
          product[i] += matrix.values()[k] * x[matrix.column(i, k)];
        }
      }
      same(rule, "its product with x", product, "Kx", image);
    }
  }

  private void checkTiles(Tiles tiles, double[] x, double[] y) {
    String rule = "the tiles are wrong";
    if (!log.expect(
        tiles.rowStep() > 0 && tiles.columnStep() >= 0 && tiles.work() >= 0,
        rule,
        "rowStep is %s, columnStep %s and work %s",
        tiles.rowStep(),
        tiles.columnStep(),
        tiles.work())) {
      return;
    }
    boolean scatters = tiles.columnStep() == 0;
    double[] out = noise(rows);
    double[] expected = Probe.mix(1, out, -0.5, apply(x));
    forRanges(
        rows, tiles.rowStep(), out, true, (from, to) -> tiles.addRows(-0.5, x, out, from, to));
    same(rule, "out - Kx/2 by ranges", out, "as a whole it", expected);
    double[] back = noise(columns);
    expected = Probe.mix(1, back, -0.5, adjoint(y));
    // The engine hands over rows as soon as they are ready, so the others hold nothing yet.
    forRanges(
        scatters ? rows : columns,
        scatters ? tiles.rowStep() : tiles.columnStep(),
        back,
        !scatters,
        (from, to) -> {
          double[] ready =
              IntStream.range(0, rows)
                  .mapToDouble(i -> !scatters || (i >= from && i < to) ? y[i] : Double.NaN)
                  .toArray();
          tiles.addAdjoint(-0.5, ready, back, from, to);
        });
    same(rule, "out - K'y/2 by ranges", back, "as a whole it", expected);
  }

  /**
   * Covers {@code size} by ranges of one to three steps; if {@code confined}, each may write only
   * to its own part of {@code out}.
   */
  private void forRanges(
      int size, int step, double[] out, boolean confined, BiConsumer<Integer, Integer> call) {
    for (int from = 0; from < size; ) {
      int to = (int) Math.min(size, from + (long) step * (1 + random.nextInt(3)));
      double[] before = out.clone();
      call.accept(from, to);
      log.expect(
          !confined
              || (Arrays.equals(before, 0, from, out, 0, from)
                  && Arrays.equals(before, to, size, out, to, size)),
          "a tile writes outside its range",
          "the range from %s to %s turns %s into %s",
          from,
          to - 1,
          before,
          out);
      from = to;
    }
  }

  private void checkSpectrum(Spectrum spectrum, double[] x) {
    String rule = "the spectrum is wrong";
    double[] filtered = x.clone();
    spectrum.filter(spectrum.eigenvalues(), filtered);
    same(rule, "x filtered by the eigenvalues", filtered, "K'Kx", adjoint(apply(x)));
    spectrum.filter(
        Arrays.stream(spectrum.eigenvalues()).map(value -> 1 / (1 + value)).toArray(),
        Vectors.copy(x, filtered));
    same(
        rule,
        "(I + K'K) times the filtered solution",
        Probe.mix(1, filtered, 1, adjoint(apply(filtered))),
        "the right-hand side",
        x);
  }

  /** The power iteration approaches the norm from below. */
  private void checkNorm() {
    double[] x = noise(columns);
    double reached = 0;
    for (int iteration = 0;
        iteration < 60 && !Double.isNaN(operator.norm()) && Vectors.norm(x) > 0;
        iteration++) {
      double[] image = apply(Probe.times(1 / Vectors.norm(x), x));
      reached = Vectors.norm(image);
      x = adjoint(image);
    }
    log.expect(
        !(reached > operator.norm() * (1 + Probe.VALUE)),
        "the norm is too small",
        "it declares %s, but stretches a vector by %s",
        operator.norm(),
        reached);
  }
}
