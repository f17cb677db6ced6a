package dev.gapless.kit.regression;

import dev.gapless.api.Certificate;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.StoppedException;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.MatrixBuilder;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link ColumnSplit} in few rounds when most coefficients are 0. The driver solves on the
 * columns that it has fetched, and one broadcast of the multipliers shows which others would move.
 * The answer is certified on all columns. Once the set is too large, the method iterates on all.
 */
final class WorkingSet {
  /** The most columns that join a small set at once; a larger one may double. */
  private static final int BATCH = 100;

  /** The share of the tolerance that the solve on the set may take. */
  private static final double SHARE = 0.1;

  private final FarColumns columns;
  private final Problem problem;
  private final Variable coefficients;
  private final ConvexFunction function;
  private final Run run;
  private final int width;
  private final BitSet members = new BitSet();
  private long iterations;
  private double entriesPerColumn;

  /** The problem's first variable is the penalised one, and its first term the split's loss. */
  WorkingSet(FarColumns columns, Problem problem, Run run) {
    this.columns = columns;
    this.problem = problem;
    this.run = run;
    coefficients = problem.variables().get(0);
    function = coefficients.function().orElse(Calculus.zero());
    width = coefficients.shape().size();
    entriesPerColumn = columns.output().size();
  }

  Result solve(@Nullable Point start, Settings settings) {
    Point point = start;
    members.set(0);
    if (start != null) {
      double[] values = start.value(Design.PENALIZED);
      IntStream.range(0, width).filter(j -> values[j] != 0).forEach(members::set);
    }
    try {
      while (fits()) {
        Result result =
            onMembers(point, remaining(settings).withTolerance(SHARE * settings.tolerance()));
        iterations += result.iterations();
        point = result.point();
        if (result.status() == Status.INFEASIBLE && widen(pull(result.ray().orElseThrow()))) {
          continue;
        }
        if (result.status() != Status.OPTIMAL) {
          break;
        }
        if (!widen(moves(point))) {
          Certificate certificate = run.certify(problem, point);
          if (certificate.error() <= settings.tolerance()) {
            return counted(result.with(Status.OPTIMAL, certificate, point));
          }
          break;
        }
      }
    } catch (StoppedException stopped) {
      // The solve below ends at once, and measures the latest point.
    }
    Result result = run.solve(problem, point, remaining(settings));
    iterations += result.iterations();
    return counted(result);
  }

  /** Whether the set is a small part of the table, and of the driver's heap. */
  private boolean fits() {
    return members.cardinality() <= Math.max(ColumnSplit.NARROW, width / 2)
        && 128 * entriesPerColumn * members.cardinality() <= Runtime.getRuntime().maxMemory();
  }

  private Settings remaining(Settings settings) {
    return settings.withMaxIterations(Math.max(0, settings.maxIterations() - iterations));
  }

  private Result counted(Result result) {
    return new Result(
        result.status(),
        result.certificate(),
        result.point(),
        result.ray(),
        result.method(),
        iterations,
        result.products(),
        result.seconds(),
        result.trace());
  }

  /** An elementwise penalty is cut down to the members; under any other, the rest are empty. */
  private Result onMembers(@Nullable Point start, Settings settings) {
    int[] own = members.stream().toArray();
    Matrix fetched = columns.fetch(own);
    if (own.length >= BATCH) {
      entriesPerColumn = (double) fetched.values().length / own.length;
    }

    if (!function.traits().isElementwise() || problem.terms().size() > 1) {
      return run.solve(smaller(coefficients, inPlace(fetched, own)), start, settings);
    }
    Variable few =
        Variable.of(Design.PENALIZED, Shape.of(own.length))
            .withFunction(new Picked(function, width, own));
    Result result =
        run.solve(
            smaller(few, fetched.transpose()),
            start == null ? null : with(start, picked(start.value(Design.PENALIZED), own)),
            settings);
    double[] all = new double[width];
    double[] found = result.point().value(Design.PENALIZED);
    IntStream.range(0, own.length).forEach(k -> all[own[k]] = found[k]);
    return result.with(result.status(), result.certificate(), with(result.point(), all));
  }

  private static double[] picked(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(j -> values[j]).toArray();
  }

  private Matrix inPlace(Matrix fetched, int[] own) {
    MatrixBuilder builder = new MatrixBuilder();
    for (int j = 0; j < own.length; j++) {
      for (int k = fetched.start(j); k < fetched.start(j + 1); k++) {
        builder.add(fetched.column(j, k), own[j], fetched.values()[k]);
      }
    }
    return builder.build(fetched.columns(), width);
  }

  private Problem smaller(Variable variable, Matrix matrix) {
    List<Variable> variables = new ArrayList<>(problem.variables());
    variables.set(0, variable);
    List<Term> terms = new ArrayList<>(problem.terms());
    Term loss = terms.get(0);
    List<Link> links = new ArrayList<>(loss.links());
    links.set(0, new Link(1, run.operator(matrix), Design.PENALIZED));
    Term term = Term.of(loss.name(), loss.function(), links);
    terms.set(0, loss.offset().map(term::minus).orElse(term));
    return Problem.of(variables, terms);
  }

  private static Point with(Point point, double[] values) {
    Map<String, double[]> primal = new LinkedHashMap<>(point.primal());
    primal.put(Design.PENALIZED, values);
    return new Point(primal, point.dual());
  }

  /** {@code Aᵀy}. For a ray, it is how far each column is from sharing in that proof. */
  private double[] pull(Point point) {
    double[] pull = new double[width];
    columns.adjoint(point.multipliers(Design.LOSS), pull);
    return pull;
  }

  /** Where a short proximal gradient step takes each coefficient. */
  private double[] moves(Point point) {
    double[] values = point.value(Design.PENALIZED);
    double[] pull = pull(point);
    double ratio = largest(values) / largest(pull);
    double step = ratio > 0 && Double.isFinite(ratio) ? 1e-6 * ratio : 1;
    Arrays.setAll(pull, j -> values[j] - step * pull[j]);
    function.prox(step, pull);
    return pull;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Adds the columns of the largest scores; false if every column outside the set has 0. */
  private boolean widen(double[] scores) {
    int before = members.cardinality();
    IntStream.range(0, width)
        .filter(j -> scores[j] != 0 && !members.get(j))
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(scores[j])))
        .limit(Math.max(BATCH, before))
        .forEachOrdered(members::set);
    return members.cardinality() > before;
  }
}
