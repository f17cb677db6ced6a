package dev.gapless.api.model;

import dev.gapless.api.InputException;
import dev.gapless.api.Memory;
import dev.gapless.api.Run;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A convex problem, written as a formula.
 *
 * <pre>{@code
 * try (LocalSolver solver = LocalSolver.start(); Run run = solver.open(Settings.defaults())) {
 *   Model model = new Model(run);
 *   Expression x = model.variable("x", 3);
 *   model.minimize(model.constant(a).times(x).minus(b).apply("l1_norm"));
 *   double[] best = model.solve().value(x);
 * }
 * }</pre>
 *
 * <p>The run's settings give the tolerance, the limits, the progress listener and cancellation. A
 * call whose shapes disagree, or whose result is not convex, throws {@link InputException} at once.
 * Arrays are shared, not copied, and must not change. For one thread at a time.
 */
public final class Model {
  /** The fewest bytes that a solve needs for each entry of a variable. */
  private static final double ENTRY_BYTES = 48;

  private final Run run;
  private final Map<String, Unknown> variables = new LinkedHashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private Form objective = Form.number(0);
  private boolean maximizes;
  private double entries;

  /** An empty model, whose functions come from this run and whose solves take place in it. */
  public Model(Run run) {
    this.run = run;
  }

  Run run() {
    return run;
  }

  /**
   * A new variable.
   *
   * @param sizes none for a scalar, a length for a vector, rows and columns for a matrix
   */
  public Expression variable(String name, int... sizes) {
    if (name.isBlank() || name.startsWith(Assembly.AUXILIARY) || variables.containsKey(name)) {
      throw new InputException("\"" + name + "\" cannot name a new variable");
    }
    Shape shape = Shape.of(sizes);
    if (shape.size() == 0) {
      throw new InputException("the variable " + name + " has no entries");
    }
    Memory.require(
        ENTRY_BYTES * (entries + shape.size()), "the variable " + name + " of shape " + shape);
    entries += shape.size();
    Unknown unknown = new Unknown(name, shape, null);
    variables.put(name, unknown);
    return new Expression(this, Form.of(unknown));
  }

  /** A number. */
  public Expression constant(double value) {
    return new Expression(this, Form.number(value));
  }

  /** A vector. */
  public Expression constant(double[] values) {
    return constant(Tensor.of(values));
  }

  /** A matrix, from its rows. */
  public Expression constant(double[][] rows) {
    return constant(Matrix.of(rows));
  }

  /** A dense or sparse matrix; {@link Ejml} makes one from EJML's. */
  public Expression constant(Matrix matrix) {
    return new Expression(this, Form.of(matrix));
  }

  /** An array of any shape. Only the limits in a constraint may be infinite. */
  public Expression constant(Tensor array) {
    return new Expression(this, Form.of(array.shape(), array.values()));
  }

  /** Sets the objective to a convex scalar. A model without one asks for any feasible point. */
  public void minimize(Expression cost) {
    aim(own(cost), false);
  }

  /** Sets the objective to a concave scalar. */
  public void maximize(Expression gain) {
    aim(own(gain).scaled(-1), true);
  }

  private void aim(Form cost, boolean negated) {
    if (cost.size() != 1) {
      throw new InputException(
          "the objective must be one number, but has the shape "
              + cost.shape()
              + "; add its entries up with sum");
    }
    cost.requireFinite("the objective");
    Optional<Atom> wrong = cost.concavePart();
    if (wrong.isPresent()) {
      throw new InputException(
          negated
              ? "the objective is not concave: "
                  + wrong.get().label()
                  + " bends it upwards, so it cannot be maximised"
              : "the objective is not convex: "
                  + wrong.get().label()
                  + " bends it downwards, so it cannot be minimised");
    }
    objective = cost;
    maximizes = negated;
  }

  /** Adds a constraint, and returns it so that {@link Solution#multipliers} can be asked for it. */
  public Constraint subjectTo(Constraint constraint) {
    requireOwn(constraint.model());
    if (constraint.adopt()) {
      constraints.add(constraint);
    }
    return constraint;
  }

  /** The canonical form, in which variables have their names. */
  public Problem problem() {
    return assemble().problem();
  }

  /** Solves. The model may then be changed, and solved again. */
  public Solution solve() {
    Assembly assembly = assemble();
    return new Solution(this, assembly, assembly.tighten(run.solve(assembly.problem())));
  }

  /**
   * Solves from an earlier point, such as {@code solution.result().point()}, or from a guess at
   * some variables.
   */
  public Solution solve(Point start) {
    Assembly assembly = assemble();
    return new Solution(
        this, assembly, assembly.tighten(run.solve(assembly.problem(), assembly.fitting(start))));
  }

  private Assembly assemble() {
    if (variables.isEmpty()) {
      throw new InputException("the model has no variable");
    }
    return new Assembly(run, variables.values(), objective, maximizes, constraints);
  }

  Form own(Expression expression) {
    requireOwn(expression.model());
    return expression.form();
  }

  @SuppressWarnings("ReferenceEquality")
  private void requireOwn(Model model) {
    if (model != this) {
      throw new InputException("this expression belongs to another model");
    }
  }
}
