package dev.gapless.kit.regression;

import dev.gapless.api.Call;
import dev.gapless.api.Certificate;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits the rows of one fold at any λ. The fits share their operators, and so a factorisation. */
final class Fitter {
  private final Data data;
  private final Design design;
  private final Penalty penalty;
  private final Run run;
  private final @Nullable ColumnSplit split;
  private final @Nullable Normal normal;

  /** Whether the loss is on a {@link Triangle} that a stable factorisation made. */
  private boolean factorised;

  private final List<Term> terms = new ArrayList<>();

  /** With {@code many} fits to come, a long table is worth the slower, stable reduction too. */
  Fitter(Data data, Design design, Penalty penalty, boolean many, Run run) {
    this.data = data;
    this.design = design;
    this.penalty = penalty;
    this.run = run;
    split = data.byColumns() ? ColumnSplit.of(data.parts(), design, run) : null;
    normal =
        split != null
            ? null
            : Normal.of(data, design, penalty, run.settings().tolerance(), run).orElse(null);
    factorised =
        split == null
            && normal == null
            && (Triangle.paysOnCluster(data, design, run)
                || (many && Triangle.pays(data, design, run)));
    if (split != null) {
      terms.add(split.loss());
    } else if (normal != null) {
      terms.add(Triangle.term(normal.factor(), design, run));
    } else if (factorised) {
      terms.add(Triangle.term(data.parts(), design, run));
    } else {
      terms.add(design.term(data.parts(), run));
    }
    Block first = design.blocks().get(0);
    if (!penalty.function().traits().isElementwise() && penalty.isLimited(0, first.width())) {
      double[][] limits = penalty.limits(first);
      Shape shape = Shape.of(first.width());
      ConvexFunction box =
          run.function(Call.of("box").with("lower", limits[0]).with("upper", limits[1]), shape);
      terms.add(Term.of("limits", box, new Link(1, Operator.identity(shape), Design.PENALIZED)));
    }
  }

  Design design() {
    return design;
  }

  Term loss() {
    return terms.get(0);
  }

  /** The loss, without penalty or limits. */
  Problem lossAlone() {
    return Problem.of(problem(Calculus.zero()).variables(), List.of(loss()));
  }

  /** The problem with this function on the penalised coefficients. */
  Problem problem(ConvexFunction function) {
    List<Variable> variables = new ArrayList<>();
    for (Block block : design.blocks()) {
      ConvexFunction own = block.variable().equals(Design.PENALIZED) ? function : Calculus.zero();
      variables.add(
          Variable.of(block.variable(), Shape.of(block.width())).withFunction(limited(own, block)));
    }
    if (design.intercept()) {
      variables.add(
          Variable.of(Design.INTERCEPT, Shape.of(1))
              .withStart(new double[] {design.shiftsTarget() ? 0 : design.shift()}));
    }
    return Problem.of(variables, terms);
  }

  ConvexFunction limited(ConvexFunction function, Block block) {
    double[][] limits = penalty.limits(block);
    return function.traits().isElementwise()
        ? Calculus.boxed(function, limits[0], limits[1])
        : function;
  }

  Problem problem(double lambda) {
    return problem(Calculus.scaled(penalty.function(), lambda));
  }

  /** Solves one of this fitter's problems. */
  Result solve(Problem problem, @Nullable Point start, Settings settings) {
    return split == null
        ? run.solve(problem, start, settings)
        : new WorkingSet(split.columns(), problem, run).solve(start, settings);
  }

  Fit fit(double lambda, @Nullable Point start, Settings wanted) {
    // A reduction's rounding is charged to the gap afterwards, and needs room there.
    double room = normal != null ? 2 * normal.error() : factorised ? wanted.tolerance() / 2 : 0;
    Settings settings = wanted.withTolerance(wanted.tolerance() - room);
    Problem problem = problem(lambda);
    Result result = solve(problem, start, settings);
    if (terms.size() > 1
        && result.status() == Status.OPTIMAL
        && result.certificate().primalResidual() > 0) {
      result = withinLimits(problem, result, settings);
    }
    Fit fit = fit(lambda, result);
    Result charged = fit.result();
    if (!factorised
        || charged.status() != Status.OPTIMAL
        || charged.certificate().error() <= wanted.tolerance()) {
      return fit;
    }
    if (data.parts().isRemote()) {
      return fit(lambda, result.with(Status.NUMERICAL_ERROR, result.certificate(), result.point()));
    }
    factorised = false;
    terms.set(0, design.term(data.parts(), run));
    return fit(lambda, new Point(result.point().primal(), Map.of()), wanted);
  }

  /** Limits that are a term hold only within the tolerance; the answer must meet them exactly. */
  private Result withinLimits(Problem problem, Result first, Settings settings) {
    Result result = first;
    for (double tighter = 0.03; ; tighter *= 0.03) {
      Map<String, double[]> primal = new LinkedHashMap<>(result.point().primal());
      double[] clipped = result.point().value(Design.PENALIZED).clone();
      terms.get(1).function().prox(1, clipped);
      primal.put(Design.PENALIZED, clipped);
      Point point = new Point(primal, result.point().dual());
      Certificate certificate = run.certify(problem, point);
      boolean optimal = certificate.error() <= settings.tolerance();
      if (optimal || result.status() != Status.OPTIMAL || tighter < 1e-6) {
        Status otherwise =
            result.status() == Status.OPTIMAL ? Status.NUMERICAL_ERROR : result.status();
        return result.with(optimal ? Status.OPTIMAL : otherwise, certificate, point);
      }
      result =
          solve(problem, result.point(), settings.withTolerance(tighter * settings.tolerance()));
    }
  }

  /** A result in the data's own units. */
  Fit fit(double lambda, Result result) {
    Point point = result.point();
    double[] coefficients = new double[Input.width(data.inputs())];
    double intercept = design.intercept() ? point.value(Design.INTERCEPT)[0] : 0;
    int at = 0;
    for (Block block : design.blocks()) {
      double[] values = point.value(block.variable());
      for (int j = 0; j < values.length; j++, at++) {
        coefficients[at] = penalty.clip(at, values[j] * block.scales()[j]);
        intercept = Math.fma(-block.centres()[j], coefficients[at], intercept);
      }
    }
    intercept += design.shiftsTarget() ? design.shift() : 0;
    return new Fit(
        lambda,
        design.intercept() ? rebase(lambda, coefficients, intercept) : 0,
        coefficients,
        result.with(result.status(), onRows(result.certificate(), point), point));
  }

  private Certificate onRows(Certificate certificate, Point point) {
    if (normal != null) {
      return normal.onRows(certificate);
    }
    return factorised ? Triangle.onRows(certificate, loss(), point) : certificate;
  }

  /**
   * The levels of an unpenalised category share a constant with the intercept; the first gets 0.
   */
  private double rebase(double lambda, double[] coefficients, double intercept) {
    int firstFree =
        lambda == 0 && penalty.function().traits().isFinite() ? 0 : Input.width(data.penalized());
    double moved = intercept;
    int at = 0;
    for (Input input : data.ordered()) {
      if (at >= firstFree
          && !input.levels().isEmpty()
          && !penalty.isLimited(at, at + input.width())) {
        double base = coefficients[at];
        for (int j = at; j < at + input.width(); j++) {
          coefficients[j] -= base;
        }
        moved += base;
      }
      at += input.width();
    }
    return moved + 0.0;
  }
}
