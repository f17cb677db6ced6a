package dev.gapless.problems.honesty;

import dev.gapless.api.Call;
import dev.gapless.api.Catalog;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A random problem whose answer is known by construction. Rows and columns are then scaled by
 * powers of two, which changes the problem's look and no bit of its optimum.
 *
 * @param truth optimal, infeasible or unbounded
 * @param magnitude the sum of the sizes of the optimum's parts, which sets its rounding
 * @param margin for an infeasible problem, how far it is from feasible, relative to its data
 */
record Planted(
    String description,
    Problem problem,
    Status truth,
    double optimum,
    double magnitude,
    double margin) {
  private static final List<String> PLAIN =
      List.of("l1_norm", "box", "sum_squares", "nonnegative", "zero", "point", "huber", "hinge");

  private record Piece(String name, ConvexFunction function, double[] point, double[] slope) {
    /** A prox gives a point together with a subgradient there. */
    static Piece of(Random random, Context context, List<String> names, boolean empty) {
      String name =
          random.nextBoolean()
              ? PLAIN.get(random.nextInt(PLAIN.size()))
              : names.get(random.nextInt(names.size()));
      List<Sample> samples = context.catalog().get(FunctionFactory.class, name).samples();
      Sample sample =
          samples.isEmpty()
              ? new Sample(Shape.of(empty ? 0 : 1 + random.nextInt(12)), Map.of())
              : samples.get(random.nextInt(samples.size()));
      ConvexFunction function;
      try {
        function = context.function(new Call(name, sample.arguments()), sample.shape());
      } catch (InputException needsAnotherShape) {
        return of(random, context, names, false);
      }
      // Whole numbers land on kinks and ties, which makes the problem degenerate.
      boolean whole = random.nextInt(3) == 0;
      double[] slope =
          random.doubles(sample.shape().size(), -3, 3).map(v -> whole ? Math.rint(v) : v).toArray();
      double[] point = slope.clone();
      function.prox(1, point);
      Arrays.setAll(slope, i -> slope[i] - point[i]);
      return new Piece(name, function, point, slope);
    }

    double value() {
      return function.traits().isSet() ? 0 : function.value(point);
    }

    double[] scales(Random random, int spread) {
      return function.traits().isElementwise()
          ? Planted.scales(random, point.length, spread)
          : Planted.scales(random, point.length, 0);
    }

    ConvexFunction stretched(double[] factors) {
      return function.traits().isElementwise() ? Calculus.stretched(function, factors) : function;
    }
  }

  static Planted of(long seed, Context context) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int spread = new int[] {0, 7, 26}[random.nextInt(3)];
    return switch (random.nextInt(6)) {
      case 0 -> infeasible(random, spread, context);
      case 1 -> unbounded(random, spread, context);
      default -> optimal(random, spread, context);
    };
  }

  private static double[] scales(Random random, int count, int spread) {
    return random
        .ints(count, -spread, spread + 1)
        .mapToDouble(power -> Math.scalb(1.0, power))
        .toArray();
  }

  /** Small whole entries; some rows and columns are empty or repeat others. */
  private static double[][] entries(Random random, int rows, int columns) {
    double fill = random.nextBoolean() ? 1 : 0.4;
    double[][] k = new double[rows][columns];
    for (double[] row : k) {
      Arrays.setAll(row, j -> random.nextDouble() < fill ? random.nextInt(9) - 4 : 0);
    }
    if (rows > 1 && columns > 1 && random.nextInt(3) == 0) {
      k[0] = k[rows - 1].clone();
      int factor = random.nextInt(3);
      Stream.of(k).forEach(row -> row[0] = factor * row[columns - 1]);
    }
    return k;
  }

  private static double dot(double[] a, double[] b) {
    return Kernels.SCALAR.dot(a, 0, b, 0, a.length);
  }

  private static double[] times(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).toArray();
  }

  /** {@code f(Cx) + ⟨Cc, x⟩ + g(R⁻¹(RKCx − Rb))}, for functions that are stretched already. */
  private static Problem problem(
      ConvexFunction f,
      double[] cost,
      ConvexFunction g,
      double[][] k,
      double[] b,
      double[] rows,
      double[] columns,
      Context context) {
    double[] values = new double[rows.length * columns.length];
    Arrays.setAll(
        values,
        e ->
            k[e / columns.length][e % columns.length]
                * rows[e / columns.length]
                * columns[e % columns.length]);
    Variable x =
        Variable.of("x", Shape.of(columns.length)).withFunction(f).withCost(times(cost, columns));
    Term term =
        Term.of(
            "g",
            g,
            Link.of(context.operator(Matrix.dense(rows.length, columns.length, values)), x));
    return Problem.of(List.of(x), List.of(term.minus(times(b, rows))));
  }

  private static double[] inverse(double[] values) {
    return Arrays.stream(values).map(value -> 1 / value).toArray();
  }

  /** The cost and the offset are those that make the two pieces a saddle point. */
  private static Planted optimal(Random random, int spread, Context context) {
    List<String> names =
        context.catalog().list(Kind.FUNCTION).stream().map(Catalog.Entry::name).toList();
    Piece f = Piece.of(random, context, names, random.nextInt(30) == 0);
    Piece g = Piece.of(random, context, names, random.nextInt(30) == 0);
    double[][] k = entries(random, g.point.length, f.point.length);
    double[] b =
        IntStream.range(0, k.length).mapToDouble(i -> dot(k[i], f.point) - g.point[i]).toArray();
    double[] cost =
        IntStream.range(0, f.point.length)
            .mapToDouble(
                j ->
                    -f.slope[j]
                        - IntStream.range(0, k.length).mapToDouble(i -> k[i][j] * g.slope[i]).sum())
            .toArray();
    double[] columns = f.scales(random, spread);
    double[] rows = g.scales(random, spread);
    double magnitude =
        1
            + Math.abs(f.value())
            + Math.abs(g.value())
            + Arrays.stream(times(cost, f.point)).map(Math::abs).sum();
    return new Planted(
        f.name + " + " + g.name + ", " + k.length + " x " + cost.length + ", scales to 2^" + spread,
        problem(
            f.stretched(columns), cost, g.stretched(inverse(rows)), k, b, rows, columns, context),
        Status.OPTIMAL,
        f.value() + dot(cost, f.point) + g.value(),
        magnitude,
        0);
  }

  /** {@code Kx ≥ b}, whose last row is minus the sum of the others, and asks for a little more. */
  private static Planted infeasible(Random random, int spread, Context context) {
    int m = 2 + random.nextInt(8);
    int n = 1 + random.nextInt(8);
    double[][] k = entries(random, m, n);
    Arrays.setAll(k[m - 1], j -> -IntStream.range(0, m - 1).mapToDouble(i -> k[i][j]).sum());
    double[] x = random.ints(n, 0, 4).asDoubleStream().toArray();
    double[] b = Stream.of(k).mapToDouble(row -> dot(row, x)).toArray();
    // Without the margin it is feasible, with nothing to spare.
    double margin = random.nextInt(4) == 0 ? 0 : Math.scalb(1.0, -random.nextInt(24));
    b[m - 1] += margin;
    double[] cost = random.ints(n, 0, 2).asDoubleStream().toArray();
    ConvexFunction f = context.function("nonnegative", Shape.of(n));
    return new Planted(
        "infeasible by " + margin + ", " + m + " x " + n + ", scales to 2^" + spread,
        problem(
            f,
            cost,
            context.function("nonnegative", Shape.of(m)),
            k,
            b,
            scales(random, m, spread),
            scales(random, n, spread),
            context),
        margin == 0 ? Status.OPTIMAL : Status.INFEASIBLE,
        Double.NaN,
        0,
        margin / (1 + Arrays.stream(b).map(Math::abs).sum()));
  }

  /** The direction of all ones changes no row, and lowers the cost. */
  private static Planted unbounded(Random random, int spread, Context context) {
    int m = 1 + random.nextInt(8);
    int n = 2 + random.nextInt(8);
    double[][] k = entries(random, m, n);
    Stream.of(k).forEach(row -> row[0] -= Arrays.stream(row).sum());
    double[] x = random.ints(n, 0, 4).asDoubleStream().toArray();
    double[] b = Stream.of(k).mapToDouble(row -> dot(row, x)).toArray();
    double[] cost = random.ints(n, -3, 4).asDoubleStream().toArray();
    double fall = Math.scalb(1.0, -random.nextInt(8));
    cost[0] -= Arrays.stream(cost).sum() + fall;
    String name = List.of("point", "nonnegative", "l1_norm", "sum_squares").get(random.nextInt(4));
    double[] rows = scales(random, m, spread);
    ConvexFunction g = Calculus.stretched(context.function(name, Shape.of(m)), inverse(rows));
    return new Planted(
        "unbounded at "
            + fall
            + " under "
            + name
            + ", "
            + m
            + " x "
            + n
            + ", scales to 2^"
            + spread,
        problem(
            context.function("nonnegative", Shape.of(n)),
            cost,
            g,
            k,
            b,
            rows,
            scales(random, n, spread),
            context),
        Status.UNBOUNDED,
        Double.NaN,
        0,
        fall);
  }
}
