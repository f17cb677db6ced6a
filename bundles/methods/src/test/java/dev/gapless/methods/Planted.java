package dev.gapless.methods;

import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.Shape;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A family of seeded problems {@code min f(x) + ⟨c, x⟩ + s(x) + g(Ax − b)} with a known saddle
 * point: each of {@code x*} and {@code Ax* − b} is a prox of noise, what the prox took away is a
 * subgradient, and {@code b} and {@code c} are whatever makes them optimal.
 *
 * @param penalties the function of each block, which is halved
 * @param size the length of the noise that becomes {@code x*}
 */
record Planted(
    String loss,
    List<String> penalties,
    int rows,
    int width,
    double size,
    Set<Planted.Extra> extras) {
  /** What a problem may have beside a loss and penalties. */
  enum Extra {
    /** A rank-deficient quadratic {@code s}. */
    SMOOTH_TERM,
    /** The same columns for every block, which is the worst case for parallel steps. */
    EQUAL_BLOCKS,
    /** A box around {@code x}, a little larger than the solution. */
    BOXED_VARIABLES,
    /** The same around {@code Ax − b}. */
    BOXED_LOSS
  }

  static final String L1 = "l1_norm";
  static final String ELASTIC = "elastic_net(ratio=0.3)";
  static final List<Planted> NORMS = List.of(of(L1, L1), of("l2_norm", L1));
  static final List<Planted> CONSTRAINTS =
      List.of(
          of("point", L1).shaped(8, 20),
          of("nonnegative", L1),
          of("second_order_cone", L1),
          of("psd_cone", L1).shaped(16, 8),
          of("l2_ball", L1));
  static final List<Planted> SUITE = Stream.concat(NORMS.stream(), CONSTRAINTS.stream()).toList();
  static final List<Planted> STRONG = each(SUITE, p -> p.penalised(ELASTIC));

  /** One problem, with its saddle point, its optimum and the half-widths of its boxes. */
  record Instance(
      Problem problem, Point solution, double optimum, double variableBox, double lossBox) {}

  static Planted of(String loss, String... penalties) {
    return new Planted(loss, List.of(penalties), 24, 10, 1, Set.of());
  }

  static List<Planted> each(List<Planted> problems, UnaryOperator<Planted> change) {
    return problems.stream().map(change).toList();
  }

  static List<Planted> with(List<Planted> problems, Extra extra) {
    return each(problems, problem -> problem.with(extra));
  }

  Planted with(Extra extra) {
    Set<Extra> more = EnumSet.of(extra);
    more.addAll(extras);
    return new Planted(loss, penalties, rows, width, size, more);
  }

  Planted penalised(String... functions) {
    return new Planted(loss, List.of(functions), rows, width, size, extras);
  }

  Planted inBlocks(int count) {
    return new Planted(loss, Collections.nCopies(count, penalties.get(0)), rows, 4, size, extras);
  }

  Planted shaped(int newRows, int newWidth) {
    return new Planted(loss, penalties, newRows, newWidth, size, extras);
  }

  Planted sized(double newSize) {
    return new Planted(loss, penalties, rows, width, newSize, extras);
  }

  Instance plant(Context context, long seed) {
    Random random = new Random(seed);
    int side = (int) Math.sqrt(rows);
    ConvexFunction g =
        context.function(
            Call.parse(loss), loss.equals("psd_cone") ? Shape.of(side, side) : Shape.of(rows));
    double[] y = noise(random, rows, 1.5);
    double[] residual = split(g, y);
    double optimum = g.value(residual);
    double[] b = Arrays.stream(residual).map(r -> -r).toArray();
    List<Variable> variables = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    List<Link> smoothLinks = new ArrayList<>();
    Map<String, double[]> solution = new HashMap<>();
    // The gradient of ‖·‖² at the smooth term's residual is twice that.
    double[] smoothResidual = noise(random, 3, 0.5);
    double[] smoothOffset = Arrays.stream(smoothResidual).map(r -> -r).toArray();
    double box = 0;
    Operator a = matrix(context, random, rows, 1);
    for (String penalty : penalties) {
      ConvexFunction f =
          Calculus.scaled(context.function(Call.parse(penalty), Shape.of(width)), 0.5);
      double[] slope = noise(random, width, size);
      double[] x = split(f, slope);
      couple(a, x, y, 1, b, slope);
      String name = "x" + variables.size();
      links.add(new Link(1, a, name));
      if (extras.contains(Extra.SMOOTH_TERM)) {
        Operator q = matrix(context, random, 3, 1);
        couple(q, x, smoothResidual, 2, smoothOffset, slope);
        smoothLinks.add(new Link(1, q, name));
      }
      double[] cost = Arrays.stream(slope).map(s -> -s).toArray();
      optimum += f.value(x) + Kernels.SCALAR.dot(cost, 0, x, 0, width);
      box = Math.max(box, halfWidth(x));
      variables.add(
          Variable.of(name, Shape.of(width))
              .withFunction(boxed(f, x, Extra.BOXED_VARIABLES))
              .withCost(cost));
      solution.put(name, x);
      a =
          extras.contains(Extra.EQUAL_BLOCKS)
              ? a
              : matrix(context, random, rows, 1 + variables.size());
    }
    List<Term> terms = new ArrayList<>();
    terms.add(Term.of("g", boxed(g, residual, Extra.BOXED_LOSS), links).minus(b));
    if (!smoothLinks.isEmpty()) {
      ConvexFunction s = context.function("sum_squares", Shape.of(3));
      terms.add(Term.of("s", s, smoothLinks).minus(smoothOffset));
      optimum += s.value(smoothResidual);
    }
    Point point =
        new Point(
            solution, Map.of("g", y, "s", Arrays.stream(smoothResidual).map(r -> 2 * r).toArray()));
    return new Instance(Problem.of(variables, terms), point, optimum, box, halfWidth(residual));
  }

  /** Adds {@code Ax} to an offset, and {@code factor Aᵀy} to a slope. */
  private static void couple(
      Operator a, double[] x, double[] y, double factor, double[] offset, double[] slope) {
    double[] image = new double[offset.length];
    double[] preimage = new double[slope.length];
    a.apply(x, image);
    a.adjoint(y, preimage);
    Kernels.SCALAR.add(1, image, 0, offset, 0, offset.length);
    Kernels.SCALAR.add(factor, preimage, 0, slope, 0, slope.length);
  }

  /** Returns the prox of {@code v}, and leaves in {@code v} a subgradient there. */
  private static double[] split(ConvexFunction function, double[] v) {
    double[] point = v.clone();
    function.prox(1, point);
    Arrays.setAll(v, i -> v[i] - point[i]);
    return point;
  }

  private ConvexFunction boxed(ConvexFunction function, double[] solution, Extra extra) {
    double[] upper = new double[solution.length];
    Arrays.fill(upper, halfWidth(solution));
    return extras.contains(extra)
        ? Calculus.boxed(function, Arrays.stream(upper).map(u -> -u).toArray(), upper)
        : function;
  }

  private static double halfWidth(double[] solution) {
    return 1.2 * Arrays.stream(solution).map(Math::abs).max().orElse(0);
  }

  private Operator matrix(Context context, Random random, int height, double scale) {
    return context.operator(
        Matrix.dense(height, width, noise(random, height * width, scale / Math.sqrt(height))));
  }

  private static double[] noise(Random random, int count, double deviation) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> deviation * random.nextGaussian());
    return values;
  }
}
