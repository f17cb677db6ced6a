package dev.gapless.impl.loop;

import dev.gapless.api.function.Calculus;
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

  /** The constraints, whose points a finisher sees with the terms that {@code like} has. */
  static Problem of(Problem problem, Point like) {
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : problem.variables()) {
      Variable free = Variable.of(variable.name(), variable.shape());
      variables.add(
          variable
              .function()
              .filter(f -> !f.traits().isFinite())
              .map(f -> free.withFunction(Calculus.domain(f)))
              .orElse(free));
    }
    List<Term> terms = new ArrayList<>();
    for (Term term : problem.terms()) {
      if (!term.function().traits().isFinite()) {
        Term constraint = Term.of(term.name(), Calculus.domain(term.function()), term.links());
        terms.add(term.offset().map(constraint::minus).orElse(constraint));
      }
    }
    Problem constraints = Problem.of(variables, terms);
    return problem
        .finisher()
        .map(
            own ->
                constraints.withFinisher(
                    (point, certificate, budget) ->
                        own.propose(widen(point, like), certificate, budget)))
        .orElse(constraints);
  }

  /** A proof on the constraints alone, with zeros for the other terms that a point has. */
  static Point widen(Point proof, Point like) {
    Map<String, double[]> dual = new LinkedHashMap<>();
    like.dual()
        .forEach(
            (name, y) -> dual.put(name, proof.dual().getOrDefault(name, new double[y.length])));
    return new Point(proof.primal(), dual);
  }
}
