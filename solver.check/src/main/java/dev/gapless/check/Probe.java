package dev.gapless.check;

import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A function under test, with calls that leave their arguments alone, and the points to test it on.
 */
final class Probe {
  /** How far a prox may be off, relative to the sizes of its input and its result. */
  static final double PLACE = 1e-11;

  /** How far values may be off, relative to their sizes. */
  static final double VALUE = 1e-9;

  /** The rounding of a slope that was calculated from a function's own parameters. */
  static final double ULPS = 1e-14;

  final ConvexFunction function;
  final Traits traits;
  final int size;
  final Log log;
  final List<double[]> points = new ArrayList<>();

  /** Points of the domain, with their values. */
  final List<Site> sites = new ArrayList<>();

  private final SplittableRandom random = new SplittableRandom(1);

  record Site(double[] point, double value) {}

  Probe(ConvexFunction function, Shape shape, Log log) {
    this.function = function;
    this.traits = function.traits();
    this.size = shape.size();
    this.log = log;
    for (double scale : new double[] {2, 0.5, 1, 0.01, 30}) {
      points.add(noise(scale));
    }
    points.add(Arrays.stream(noise(2)).map(entry -> Math.rint(entry) / 2).toArray());
    points.add(Arrays.stream(noise(3)).map(entry -> random.nextBoolean() ? 0 : entry).toArray());
    points.add(Arrays.stream(noise(1)).map(Math::abs).toArray());
    for (double constant : new double[] {0, 1, -1.5}) {
      points.add(DoubleStream.generate(() -> constant).limit(size).toArray());
    }
    if (shape.rank() == 2 && shape.size(0) == shape.size(1)) {
      int order = shape.size(0);
      double[] any = noise(1);
      points.add(
          IntStream.range(0, size)
              .mapToDouble(k -> any[k] + any[k % order * order + k / order])
              .toArray());
      points.add(
          IntStream.range(0, size).mapToDouble(k -> k % order == k / order ? 2 : 0).toArray());
    }
    for (double[] point : points) {
      addSite(point);
      addSite(prox(1, point));
      addSite(prox(0.01, point));
      addSite(prox(100, point));
    }
  }

  private void addSite(double[] point) {
    double value = value(point);
    if (Double.isFinite(value)) {
      sites.add(new Site(point, value));
    }
  }

  double[] noise(double scale) {
    return DoubleStream.generate(() -> scale * random.nextGaussian()).limit(size).toArray();
  }

  double value(double[] x) {
    return read("value", x, copy -> function.value(copy, 0, size));
  }

  double conjugate(double[] y) {
    return read("conjugate", y, copy -> function.conjugate(copy, 0, size));
  }

  private double read(String what, double[] x, ToDoubleFunction<double[]> call) {
    double[] copy = x.clone();
    double value = call.applyAsDouble(copy);
    log.expect(
        Arrays.equals(x, copy),
        "a value changes its argument",
        "%s turns %s into %s",
        what,
        x,
        copy);
    return value;
  }

  double[] prox(double step, double[] x) {
    double[] copy = x.clone();
    function.prox(step, copy, 0, size);
    return copy;
  }

  double[] proxConjugate(double step, double[] y) {
    double[] copy = y.clone();
    function.proxConjugate(step, copy, 0, size);
    return copy;
  }

  /** The gradient, or null if the function has none. */
  double @Nullable [] gradient(double[] x) {
    double[] copy = x.clone();
    try {
      function.gradient(copy, 0, size);
      return copy;
    } catch (UnsupportedOperationException e) {
      return null;
    }
  }

  /** {@code a x + b y}. */
  static double[] mix(double a, double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> a * x[i] + b * y[i]).toArray();
  }

  static double[] times(double factor, double[] x) {
    return Arrays.stream(x).map(entry -> factor * entry).toArray();
  }

  static boolean isFinite(double[] x) {
    return Arrays.stream(x).allMatch(Double::isFinite);
  }

  /** Whether two results agree, within the rounding of a calculation on numbers of this size. */
  static boolean agree(double[] x, double[] y, double size) {
    return Vectors.distance(x, y) <= PLACE * (size + Vectors.norm(y));
  }

  static boolean agree(double a, double b) {
    return a == b
        || (Double.isFinite(a - b) && Math.abs(a - b) <= VALUE * (1 + Math.abs(a) + Math.abs(b)));
  }
}
