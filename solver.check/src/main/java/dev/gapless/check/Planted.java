package dev.gapless.check;

import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Elementwise;
import dev.gapless.api.function.Traits;
import dev.gapless.api.operator.TiledOperator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.prox.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem {@code min Σ f_j(x_j) + Σ g_i(K_i x − b_i)} that is built around its solution: the
 * proxes give points with their subgradients, and {@code K} and {@code b} are then fitted to the
 * optimality conditions. It needs no other plug-in.
 */
record Planted(String name, Problem problem, double optimum) {
  private static final int COLUMNS = 6;

  static List<Planted> all() {
    ConvexFunction absolute = new Bent(Traits.NORM, -1, 1, 0);
    ConvexFunction square = new Bent(Traits.FINITE.smooth(1), 0, 0, 1);
    ConvexFunction elastic = new Bent(Traits.FINITE, -1, 1, 1);
    ConvexFunction priced = new Bent(Traits.NONE.homogeneous(), Double.NEGATIVE_INFINITY, 1, 0);
    ConvexFunction equation =
        new Bent(Traits.CONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
    return List.of(
        of("a lasso", List.of(absolute), List.of(square), 15),
        of("a ridge regression", List.of(square), List.of(square), 15),
        of("an elastic net", List.of(elastic), List.of(square), 15),
        of("an l1 fit with an l1 penalty", List.of(absolute), List.of(absolute), 15),
        of("an l1 fit with a strongly convex penalty", List.of(elastic), List.of(absolute), 15),
        of("a linear program", List.of(priced), List.of(equation), 4),
        of(
            "a sum of a smooth and a nonsmooth term",
            List.of(absolute),
            List.of(square, absolute),
            9),
        of("two blocks joined by an equation", List.of(absolute, elastic), List.of(equation), 7));
  }

  private static Planted of(
      String name, List<ConvexFunction> penalties, List<ConvexFunction> losses, int rows) {
    SplittableRandom random = new SplittableRandom(2);
    List<Pair> primal = penalties.stream().map(f -> Pair.of(f, COLUMNS, random)).toList();
    List<Pair> dual = losses.stream().map(g -> Pair.of(g, rows, random)).toList();
    List<Variable> variables =
        IntStream.range(0, penalties.size())
            .mapToObj(j -> Variable.of("x" + j, Shape.of(COLUMNS)).withFunction(penalties.get(j)))
            .toList();
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < dual.size(); i++) {
      double[] offset = Probe.times(-1, dual.get(i).point);
      List<Link> links = new ArrayList<>();
      for (int j = 0; j < primal.size(); j++) {
        Entries block =
            fitted(dual.get(i).slope, Probe.times(-1.0 / dual.size(), primal.get(j).slope), random);
        block.addRows(1, primal.get(j).point, offset, 0, rows);
        links.add(Link.of(block, variables.get(j)));
      }
      terms.add(Term.of("g" + i, losses.get(i), links).minus(offset));
    }
    return new Planted(
        name,
        Problem.of(variables, terms),
        Stream.concat(primal.stream(), dual.stream()).mapToDouble(Pair::value).sum());
  }

  /** A random matrix with {@code Kᵀy = target}. */
  private static Entries fitted(double[] y, double[] target, SplittableRandom random) {
    Entries block =
        new Entries(
            Matrix.dense(
                y.length,
                COLUMNS,
                DoubleStream.generate(random::nextGaussian)
                    .limit((long) y.length * COLUMNS)
                    .toArray()));
    double[] miss = target.clone();
    block.addAdjoint(-1, y, miss, 0, y.length);
    for (int i = 0; i < y.length; i++) {
      Kernels.SCALAR.add(
          y[i] / Vectors.dot(y, y), miss, 0, block.entries.values(), i * COLUMNS, COLUMNS);
    }
    return block;
  }

  private record Pair(double[] point, double[] slope, double value) {
    static Pair of(ConvexFunction function, int size, SplittableRandom random) {
      double[] centre =
          IntStream.range(0, size)
              .mapToDouble(
                  i ->
                      (i % 4 == 3 ? -1 : 1)
                          * (i % 2 == 0 ? 1.5 + random.nextDouble() : 0.8 * random.nextDouble()))
              .toArray();
      double[] point = centre.clone();
      function.prox(1, point);
      return new Pair(point, Probe.mix(1, centre, -1, point), function.value(point));
    }
  }

  /** {@code max(low x, high x) + curvature x²/2}; an infinite slope is a constraint. */
  private static final class Bent extends Elementwise {
    private final double low;
    private final double high;
    private final double curvature;

    Bent(Traits traits, double low, double high, double curvature) {
      super(traits.stronglyConvex(curvature));
      this.low = low;
      this.high = high;
      this.curvature = curvature;
    }

    @Override
    protected double valueAt(int i, double x) {
      return x == 0 ? 0 : x * (x > 0 ? high : low) + curvature * x * x / 2;
    }

    @Override
    protected double proxAt(int i, double step, double x) {
      return (x - clip(x, step * low, step * high)) / (1 + step * curvature);
    }

    @Override
    protected double conjugateAt(int i, double y) {
      return curvature == 0 ? 0 : Math.pow(y - clip(y, low, high), 2) / (2 * curvature);
    }

    @Override
    protected double gradientAt(int i, double x) {
      return curvature * x;
    }

    @Override
    public double lower(int i) {
      return Double.isInfinite(low) ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper(int i) {
      return Double.isInfinite(high) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double minSlope(int i) {
      return curvature == 0 ? low : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double maxSlope(int i) {
      return curvature == 0 ? high : Double.POSITIVE_INFINITY;
    }
  }

  private static final class Entries extends TiledOperator {
    private final Matrix entries;

    Entries(Matrix entries) {
      super(Shape.of(COLUMNS), Shape.of(entries.rows()));
      this.entries = entries;
    }

    @Override
    public long work() {
      return entries.values().length;
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      Kernels.SCALAR.addProduct(
          scale, entries.values(), from * COLUMNS, COLUMNS, to - from, COLUMNS, x, out, from);
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      Kernels.SCALAR.addTransposed(
          scale, entries.values(), from * COLUMNS, COLUMNS, to - from, COLUMNS, y, from, out);
    }

    @Override
    public Optional<Matrix> matrix() {
      return Optional.of(entries);
    }
  }
}
