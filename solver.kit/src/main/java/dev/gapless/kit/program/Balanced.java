package dev.gapless.kit.program;

import dev.gapless.api.data.MatrixBuilder;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A form in units in which its entries, costs and limits are near 1. The factors are powers of two,
 * so nothing is rounded.
 */
final class Balanced {
  private static final int GEOMETRIC_ROUNDS = 4;
  private static final int RUIZ_ROUNDS = 4;

  private final Form form;

  /** What multiplies each entry of a balanced pair to give the original's. */
  private final double[] units;

  Balanced(Form original) {
    int n = original.columns();
    int size = original.size();
    double[] d = factors(original);
    double[] lower = new double[size];
    double[] upper = new double[size];
    Arrays.setAll(lower, k -> k < n ? original.lower()[k] / d[k] : original.lower()[k] * d[k]);
    Arrays.setAll(upper, k -> k < n ? original.upper()[k] / d[k] : original.upper()[k] * d[k]);
    double length =
        typical(
            IntStream.range(0, size).mapToDouble(k -> Math.min(Math.max(0, lower[k]), upper[k])),
            typical(Arrays.stream(Form.join(lower, upper)), 1));
    double force =
        typical(
            IntStream.range(0, n)
                .mapToDouble(
                    j ->
                        d[j]
                            * (Math.abs(original.cost()[j])
                                + original.q().get(j, j) * d[j] * length)),
            1);
    MatrixBuilder a = new MatrixBuilder();
    Form.forEach(original.a(), (i, j, value) -> a.add(i, j, d[n + i] * value * d[j]));
    MatrixBuilder q = new MatrixBuilder();
    Form.forEach(
        original.q(), (i, j, value) -> q.add(i, j, d[i] * value * d[j] * (length / force)));
    form =
        new Form(
            a.build(size - n, n),
            q.build(n, n),
            IntStream.range(0, n).mapToDouble(j -> d[j] * original.cost()[j] / force).toArray(),
            original.constant() / (length * force),
            Arrays.stream(lower).map(end -> end / length).toArray(),
            Arrays.stream(upper).map(end -> end / length).toArray());
    units = IntStream.range(0, size).mapToDouble(k -> d[k] * (k < n ? length : force)).toArray();
  }

  /** Geometric rounds narrow the range of the entries; Ruiz's then bring the largest ones to 1. */
  private static double[] factors(Form form) {
    int n = form.columns();
    double[] d = new double[form.size()];
    Arrays.fill(d, 1);
    for (int pass = 0; pass < 2 * GEOMETRIC_ROUNDS + RUIZ_ROUNDS; pass++) {
      double[] most = new double[d.length];
      double[] least = new double[d.length];
      Arrays.fill(least, Form.INFINITY);
      Form.forEach(
          form.a(),
          (i, j, value) -> {
            double entry = Math.abs(d[n + i] * value * d[j]);
            most[j] = Math.max(most[j], entry);
            least[j] = Math.min(least[j], entry);
            most[n + i] = Math.max(most[n + i], entry);
            least[n + i] = Math.min(least[n + i], entry);
          });
      for (int k = 0; k < d.length; k++) {
        if (most[k] > 0 && pass >= 2 * GEOMETRIC_ROUNDS) {
          d[k] /= Math.sqrt(most[k]);
        } else if (most[k] > 0 && (k < n) == (pass % 2 == 1)) {
          d[k] /= most[k] * Math.sqrt(Math.max(1e-8, least[k] / most[k]));
        }
      }
    }
    return Arrays.stream(d).map(Balanced::powerOfTwo).toArray();
  }

  /** The median of the finite sizes that are not 0. */
  private static double typical(DoubleStream values, double otherwise) {
    double[] sizes =
        values.map(Math::abs).filter(size -> size > 0 && size < Form.INFINITY).sorted().toArray();
    return sizes.length == 0 ? otherwise : powerOfTwo(sizes[sizes.length / 2]);
  }

  private static double powerOfTwo(double value) {
    return Math.scalb(1.0, Math.getExponent(value * Math.sqrt(2)));
  }

  Form form() {
    return form;
  }

  double[] toOriginal(double[] pair) {
    return IntStream.range(0, pair.length).mapToDouble(k -> pair[k] * units[k]).toArray();
  }

  double[] fromOriginal(double[] pair) {
    return IntStream.range(0, pair.length).mapToDouble(k -> pair[k] / units[k]).toArray();
  }
}
