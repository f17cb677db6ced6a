package dev.gapless.api.model;

import dev.gapless.api.Certificate;
import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Status;
import dev.gapless.api.compute.Kernels;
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
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A model as a {@link Problem}, and the way back from that problem's multipliers. */
final class Assembly {
  /** Begins the name of a variable that the user did not declare. */
  static final String AUXILIARY = "#";

  private final Run run;
  private final Map<Unknown, String> names = new LinkedHashMap<>();
  private final Map<Unknown, Placement> placements = new LinkedHashMap<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();

  /** For each term, the pieces whose rows it holds. */
  private final List<List<? extends Piece>> owners = new ArrayList<>();

  private final Problem problem;

  Assembly(
      Run run,
      Collection<Unknown> variables,
      Form objective,
      boolean maximizes,
      List<Constraint> constraints) {
    this.run = run;
    variables.forEach(variable -> names.put(variable, variable.name()));
    for (Atom atom : objective.atoms()) {
      double[] weights = objective.coefficients(atom).row();
      if (!atom.function().traits().isFinite()
          || Arrays.stream(weights).anyMatch(weight -> weight != 0)) {
        ConvexFunction function =
            atom.isEach()
                ? Calculus.weighted(atom.function(), weights)
                : Calculus.scaled(atom.function(), weights[0]);
        pieces.add(new Piece.Applied(function, atom.argument()));
      }
    }
    constraints.forEach(constraint -> pieces.addAll(constraint.condition().pieces()));
    declareCeilings(objective);
    for (int k = 0; k < pieces.size(); k++) {
      declareCeilings(pieces.get(k).argument());
    }
    makeTerms(place());
    List<Variable> all = new ArrayList<>();
    names.forEach((unknown, name) -> all.add(variable(unknown, name, objective)));
    Problem minimised = Problem.of(all, terms).plus(objective.constant()[0]);
    problem = maximizes ? minimised.negated() : minimised;
  }

  private void declareCeilings(Form form) {
    for (Leaf leaf : form.parts().keySet()) {
      if (leaf instanceof Unknown unknown && !names.containsKey(unknown)) {
        names.put(unknown, AUXILIARY + names.size());
        pieces.addAll(Ceilings.hold(unknown.atom().orElseThrow(), Form.of(unknown), run).pieces());
      }
    }
  }

  /** Lets each variable take its pieces, and returns the others. */
  private Set<Piece> place() {
    names.keySet().forEach(unknown -> placements.put(unknown, new Placement(unknown)));
    for (Piece piece : pieces) {
      Set<Leaf> leaves = piece.argument().parts().keySet();
      if (leaves.size() == 1) {
        placement(leaves.iterator().next()).offer(piece);
      }
    }
    Set<Piece> rest = new LinkedHashSet<>(pieces);
    placements.values().forEach(placement -> placement.settle().forEach(rest::remove));
    return rest;
  }

  private Placement placement(Leaf leaf) {
    return Objects.requireNonNull(placements.get(leaf));
  }

  private void makeTerms(Set<Piece> rest) {
    List<Piece.Range> ranges = new ArrayList<>();
    for (Piece piece : rest) {
      if (piece instanceof Piece.Range range) {
        ranges.add(range);
      } else if (piece instanceof Piece.Applied applied) {
        Form argument = piece.argument();
        Term term =
            Term.of(nextName(), applied.function(), links(argument.parts(), argument.size()));
        double[] offset = Arrays.stream(argument.constant()).map(c -> 0 - c).toArray();
        terms.add(Arrays.stream(offset).allMatch(b -> b == 0) ? term : term.minus(offset));
        owners.add(List.of(piece));
      }
    }
    for (Rows rows : Rows.of(ranges)) {
      terms.add(rows.term(nextName(), links(rows.parts(), rows.size()), run));
      owners.add(rows.ranges());
    }
  }

  private String nextName() {
    return AUXILIARY + "term " + (terms.size() + 1);
  }

  private List<Link> links(Map<Leaf, Linear> parts, int rows) {
    List<Link> links = new ArrayList<>();
    parts.forEach(
        (leaf, map) -> {
          if (map.scale() != 0) {
            links.add(
                new Link(
                    map.scale(),
                    map.operator(leaf.shape(), run),
                    Objects.requireNonNull(names.get(leaf))));
          }
        });
    if (links.isEmpty()) {
      /* A constraint on constants alone may still be false, and that takes a term to prove. */
      Unknown any = names.keySet().iterator().next();
      links.add(
          new Link(
              1, run.operator(new MatrixBuilder().build(rows, any.shape().size())), any.name()));
    }
    return links;
  }

  private Variable variable(Unknown unknown, String name, Form objective) {
    Variable free = Variable.of(name, unknown.shape());
    Variable variable = placement(unknown).function(run).map(free::withFunction).orElse(free);
    return objective.parts().containsKey(unknown)
        ? variable.withCost(objective.coefficients(unknown).row())
        : variable;
  }

  Problem problem() {
    return problem;
  }

  /** A start without the multipliers and ceilings that a change of the model has made useless. */
  Point fitting(Point start) {
    Map<String, double[]> primal = new LinkedHashMap<>(start.primal());
    for (String name : primal.keySet()) {
      if (!name.startsWith(AUXILIARY) && !names.containsValue(name)) {
        throw InputException.unknown("variable", name, names.values());
      }
    }
    names.forEach(
        (unknown, name) ->
            primal.computeIfPresent(
                name,
                (key, x) ->
                    unknown.atom().isEmpty() || x.length == unknown.shape().size() ? x : null));
    Map<String, double[]> dual = new LinkedHashMap<>(start.dual());
    terms.forEach(
        term ->
            dual.computeIfPresent(
                term.name(), (key, y) -> y.length == term.shape().size() ? y : null));
    return new Point(primal, dual);
  }

  /**
   * Lowers each ceiling onto its atom and measures again, so that the objective is that of the
   * user's formula.
   */
  Result tighten(Result result) {
    if (result.ray().isPresent()
        || names.keySet().stream().allMatch(unknown -> unknown.atom().isEmpty())) {
      return result;
    }
    Map<String, double[]> primal = new LinkedHashMap<>();
    names.forEach((unknown, name) -> primal.put(name, unknown.valueAt(result.point())));
    if (!primal.values().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return result;
    }
    Point point = new Point(primal, result.point().dual());
    Certificate measured = run.certify(problem, point);
    return result.status() != Status.OPTIMAL || measured.error() <= run.settings().tolerance()
        ? result.with(result.status(), measured, point)
        : result;
  }

  /**
   * The multipliers of every piece. Those that a variable took follow from {@code −Kᵀy − c ∈
   * ∂f(x)}.
   */
  Map<Piece, double[]> multipliers(Result result) {
    boolean ray = result.status() == Status.INFEASIBLE && result.ray().isPresent();
    Point point = ray ? result.ray().get() : result.point();
    Map<String, double[]> subgradients = new HashMap<>();
    for (Variable variable : problem.variables()) {
      double[] w = new double[variable.shape().size()];
      variable
          .cost()
          .filter(cost -> !ray)
          .ifPresent(cost -> Kernels.SCALAR.add(-1, cost, 0, w, 0, w.length));
      subgradients.put(variable.name(), w);
    }
    Map<Piece, double[]> found = new HashMap<>();
    for (int t = 0; t < terms.size(); t++) {
      double[] y = point.multipliers(terms.get(t).name());
      for (Link link : terms.get(t).links()) {
        double[] pulled = new double[link.operator().input().size()];
        link.operator().adjoint(y, pulled);
        Kernels.SCALAR.add(
            -link.scale(),
            pulled,
            0,
            Objects.requireNonNull(subgradients.get(link.variable())),
            0,
            pulled.length);
      }
      int at = 0;
      for (Piece piece : owners.get(t)) {
        found.put(piece, Arrays.copyOfRange(y, at, at + piece.argument().size()));
        at += piece.argument().size();
      }
    }
    names.forEach(
        (unknown, name) ->
            placement(unknown)
                .recover(
                    Objects.requireNonNull(subgradients.get(name)),
                    ray ? null : point.value(name),
                    found));
    return found;
  }
}
