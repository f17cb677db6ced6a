package dev.gapless.kit.program;

import dev.gapless.api.Call;
import dev.gapless.api.Certificate;
import dev.gapless.api.Run;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A form in the engine's terms: {@code box(x) + cᵀx + box(Ax) + ½‖Rx‖²}, with {@code RᵀR = Q}. */
final class Statement {
  private static final String X = "x";
  private static final String ROWS = "rows";
  private static final String SQUARES = "squares";

  private final Form form;
  private final Matrix root;
  private final Run run;
  private final Problem problem;

  Statement(Form form, Matrix root, boolean maximize, Run run) {
    this.form = form;
    this.root = root;
    this.run = run;
    int n = form.columns();
    Variable x = Variable.of(X, Shape.of(n)).withFunction(box(0, n)).withCost(form.cost());
    List<Term> terms = new ArrayList<>();
    terms.add(Term.of(ROWS, box(n, form.size()), Link.of(run.operator(form.a()), x)));
    if (root.values().length > 0) {
      ConvexFunction half =
          Calculus.scaled(run.function("sum_squares", Shape.of(root.rows())), 0.5);
      terms.add(Term.of(SQUARES, half, Link.of(run.operator(root), x)));
    }
    Problem least =
        Problem.of(List.of(x), form.size() > n ? terms : terms.subList(1, terms.size()))
            .plus(form.constant());
    problem = maximize ? least.negated() : least;
  }

  private ConvexFunction box(int from, int to) {
    Call box =
        Call.of("box")
            .with("lower", Arrays.copyOfRange(form.lower(), from, to))
            .with("upper", Arrays.copyOfRange(form.upper(), from, to));
    return run.function(box, Shape.of(to - from));
  }

  Form form() {
    return form;
  }

  Problem problem() {
    return problem;
  }

  /** The point of a pair; the multipliers of the squares are their gradient. */
  Point point(double[] pair) {
    int n = form.columns();
    double[] gradient = new double[root.rows()];
    Arrays.setAll(gradient, i -> Form.dot(root, i, pair));
    Map<String, double[]> dual = new LinkedHashMap<>();
    dual.put(ROWS, Arrays.copyOfRange(pair, n, pair.length));
    dual.put(SQUARES, gradient);
    return new Point(Map.of(X, Arrays.copyOf(pair, n)), dual);
  }

  static double[] pair(Point point) {
    return Form.join(point.value(X), point.dual().getOrDefault(ROWS, new double[0]));
  }

  Certificate certify(double[] pair) {
    return run.certify(problem, point(pair));
  }

  Optional<Point> certifyRay(Status claim, double[] pair) {
    return run.certifyRay(problem, claim, point(pair));
  }
}
