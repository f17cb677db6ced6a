package dev.gapless.impl.loop;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The constraints of a problem without its objective. */
final class Feasibility {
  private Feasibility() {}

  static Problem of(Problem problem) {
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : problem.variables()) {
      Variable free = Variable.of(variable.name(), variable.shape());
      variables.add(
          variable
              .function()
              .filter(f -> !f.traits().isFinite())
              .map(f -> free.withFunction(domain(f)))
              .orElse(free));
    }
    List<Term> terms = new ArrayList<>();
    for (Term term : problem.terms()) {
      if (!term.function().traits().isFinite()) {
        Term constraint = Term.of(term.name(), domain(term.function()), term.links());
        terms.add(term.offset().map(constraint::minus).orElse(constraint));
      }
    }
    return Problem.of(variables, terms);
  }

  /** A proof on the constraints alone, with zeros for the other terms that a point has. */
  static Point widen(Point proof, Point like) {
    Map<String, double[]> dual = new LinkedHashMap<>();
    like.dual()
        .forEach(
            (name, y) -> dual.put(name, proof.dual().getOrDefault(name, new double[y.length])));
    return new Point(proof.primal(), dual);
  }

  private static ConvexFunction domain(ConvexFunction function) {
    return function.traits().isSet() ? function : new Domain(function);
  }

  /** The indicator of the closure of a function's domain. */
  private record Domain(ConvexFunction function) implements ConvexFunction {
    @Override
    public Traits traits() {
      return Traits.SET.separable(function.traits().group());
    }

    @Override
    public double value(double[] x, int from, int to) {
      return function.value(x, from, to) < Double.POSITIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public void prox(double step, double[] x, int from, int to) {
      function.prox(1e-30, x, from, to);
    }

    @Override
    public double lower(int i) {
      return function.lower(i);
    }

    @Override
    public double upper(int i) {
      return function.upper(i);
    }

    @Override
    public double support(double[] y, int from, int to) {
      return function.support(y, from, to);
    }
  }
}
