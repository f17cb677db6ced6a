package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.method.Iteration;
import dev.gapless.api.method.Saddle;
import dev.gapless.api.method.Vector;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/** The outer iteration: choose the columns, minimise the model on them, and search the line. */
@NullMarked
final class NewtonSteps implements Iteration {
  /** Beyond this many columns a stored Hessian costs more than reading them. */
  private static final int MOST_STORED = 2500;

  private final Saddle saddle;
  private final List<Variable> variables;
  private final Design design;
  private final ConvexFunction loss;
  private final Vector x;
  private final Vector direction;
  private final Vector y;
  private final Vector image;
  private final double[] flat;
  private final double[] slopes;
  private final double[] residual;
  private final double[] curvatures;
  private final double[] trial;
  private double lossValue;

  /** The least curvature of a row, as a share of the greatest: it grows while steps overshoot. */
  private double damping = 1e-9;

  private double lastViolation = Double.POSITIVE_INFINITY;
  private boolean complete;

  NewtonSteps(Saddle saddle) {
    this.saddle = saddle;
    Problem problem = saddle.structure().problem();
    variables = problem.variables();
    design = saddle.remember(Design.class, () -> new Design(problem, saddle.columnSquares()));
    loss = problem.terms().get(0).function();
    x = saddle.primal();
    direction = saddle.primal();
    y = saddle.dual();
    image = saddle.dual();
    flat = new double[design.columns];
    slopes = new double[design.columns];
    residual = new double[design.rows];
    curvatures = new double[design.rows];
    trial = new double[design.rows];
  }

  @Override
  public void restart(Vector x0, Vector y0, double primalWeight) {
    x.set(x0);
    // An earlier solution need not lie in this problem's domain.
    saddle.proxF(1e-100, x);
    flatten(x, flat);
    saddle.offset(y);
    saddle.apply(x, image);
    image.add(-1, y);
    System.arraycopy(image.entries(0), 0, residual, 0, residual.length);
    lossValue = loss.value(residual);
    differentiate();
  }

  private void flatten(Vector vector, double[] out) {
    for (int v = 0; v < variables.size(); v++) {
      System.arraycopy(vector.entries(v), 0, out, design.firsts[v], design.matrices[v].columns());
    }
  }

  private void unflatten(double[] all, Vector out) {
    for (int v = 0; v < variables.size(); v++) {
      System.arraycopy(all, design.firsts[v], out.entries(v), 0, design.matrices[v].columns());
    }
  }

  private void differentiate() {
    double[] gradient = y.entries(0);
    System.arraycopy(residual, 0, gradient, 0, gradient.length);
    loss.gradient(gradient, 0, gradient.length);
  }

  @Override
  public void step() {
    saddle.adjoint(y, direction);
    flatten(direction, slopes);
    double[] scores = scores(bend());
    double violation = Arrays.stream(scores).sum();
    int[] working = choose(scores);
    double[] point = Arrays.stream(working).mapToDouble(j -> flat[j]).toArray();
    Penalties penalties = new Penalties(design, variables, working);
    // While columns are still joining, a rough minimum tells as well as an exact one which.
    new Descent(model(working, violation), penalties, point, saddle.context())
        .run(complete ? 1e-10 : 1e-3);
    lastViolation = violation;
    search(working, point, penalties);
    unflatten(flat, x);
    differentiate();
  }

  /** Takes each row's second derivative as a difference of gradients, and returns their mean. */
  private double bend() {
    int rows = residual.length;
    double typical =
        Math.sqrt(saddle.context().kernels().dot(residual, 0, residual, 0, rows) / rows);
    double h = typical > 0 ? 1e-6 * typical : 1e-6;
    for (int i = 0; i < rows; i++) {
      trial[i] = residual[i] + h;
    }
    loss.gradient(trial, 0, rows);
    double[] gradient = y.entries(0);
    double greatest = loss.traits().isSmooth() ? loss.traits().smoothness() : 0;
    double least = damping * greatest;
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      curvatures[i] = Math.max(least, (trial[i] - gradient[i]) / h);
      sum += curvatures[i];
    }
    return sum / rows;
  }

  /** For each column, about twice what moving it alone would gain. */
  private double[] scores(double curvature) {
    double[] scores = new double[flat.length];
    for (int v = 0; v < variables.size(); v++) {
      int first = design.firsts[v];
      double[] moved = direction.entries(v);
      double[] steps = new double[moved.length];
      double[] cost = variables.get(v).cost().orElse(null);
      for (int j = 0; j < moved.length; j++) {
        steps[j] = Math.min(1e100, 1 / (curvature * design.squares[first + j]));
        moved[j] = flat[first + j] - steps[j] * (slopes[first + j] + (cost == null ? 0 : cost[j]));
      }
      variables
          .get(v)
          .function()
          .ifPresent(function -> function.prox(1, steps, moved, 0, moved.length));
      for (int j = 0; j < moved.length; j++) {
        scores[first + j] = (moved[j] - flat[first + j]) * (moved[j] - flat[first + j]) / steps[j];
      }
    }
    return scores;
  }

  /** The columns that are not 0, and up to twice as many again of those that would gain most. */
  private int[] choose(double[] scores) {
    double[] waiting =
        IntStream.range(0, flat.length)
            .filter(j -> flat[j] == 0 && scores[j] > 0)
            .mapToDouble(j -> scores[j])
            .toArray();
    int room = (int) Math.max(64, 2 * Arrays.stream(flat).filter(value -> value != 0).count());
    complete = waiting.length <= room;
    if (!complete) {
      Arrays.sort(waiting);
    }
    double least = complete ? Double.MIN_VALUE : waiting[waiting.length - room];
    return IntStream.range(0, flat.length)
        .filter(j -> flat[j] != 0 || scores[j] >= least)
        .toArray();
  }

  private Model model(int[] working, double violation) {
    if (design.isSparse()
        || working.length > MOST_STORED
        || 20.0 * working.length * working.length > Runtime.getRuntime().maxMemory() / 4.0) {
      return new ColumnModel(design, working, curvatures, y.entries(0));
    }
    // An older Hessian serves as long as it is close, and its steps keep gaining digits.
    double drift = design.gram.drift(curvatures);
    if (!(drift <= (violation < 0.02 * lastViolation ? 0.1 : 1e-6))
        || design.gram.size() > MOST_STORED) {
      design.gram.reset(curvatures, design.columns);
    }
    return new GramModel(
        design.gram.hessian(design, working, j -> Math.abs(slopes[j]), saddle.context()),
        Arrays.stream(working).mapToDouble(j -> slopes[j]).toArray(),
        saddle.context().kernels());
  }

  /** Armijo's rule, which forgives what is lost in the rounding of the objective. */
  private void search(int[] working, double[] point, Penalties penalties) {
    double[] step = new double[flat.length];
    double own = 0;
    double promised = 0;
    for (int k = 0; k < working.length; k++) {
      int j = working[k];
      step[j] = point[k] - flat[j];
      own += penalties.value(k, flat[j]);
      promised += slopes[j] * step[j] + penalties.value(k, point[k]);
    }
    promised -= own;
    unflatten(step, direction);
    saddle.apply(direction, image);
    double[] moved = image.entries(0);
    for (double length = 1; length > 1e-20; length /= 4) {
      System.arraycopy(residual, 0, trial, 0, trial.length);
      saddle.context().kernels().add(length, moved, 0, trial, 0, trial.length);
      double value = loss.value(trial);
      double change = value - lossValue - own;
      for (int k = 0; k < working.length; k++) {
        change +=
            penalties.value(
                k, length == 1 ? point[k] : flat[working[k]] + length * step[working[k]]);
      }
      if (change <= 1e-3 * length * promised + 1e-13 * (Math.abs(lossValue) + Math.abs(own))) {
        for (int k = 0; k < working.length; k++) {
          flat[working[k]] = length == 1 ? point[k] : flat[working[k]] + length * step[working[k]];
        }
        System.arraycopy(trial, 0, residual, 0, trial.length);
        lossValue = value;
        damping =
            length == 1
                ? Math.max(1e-30, damping / 10)
                : Math.min(1, Math.max(1e-9, damping) / length);
        return;
      }
    }
    damping = 1;
  }

  @Override
  public Vector primal() {
    return x;
  }

  @Override
  public Vector dual() {
    return y;
  }
}
