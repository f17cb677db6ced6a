package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Variable;
import java.util.List;
import org.jspecify.annotations.NullMarked;

/** The variables' own functions and costs on the working columns, one entry at a time. */
@NullMarked
final class Penalties {
  private final ConvexFunction[] functions;
  private final double[] scratch;
  private final int[] locals;
  private final double[] costs;

  Penalties(Design design, List<Variable> variables, int[] working) {
    functions = new ConvexFunction[working.length];
    scratch = new double[design.columns];
    locals = new int[working.length];
    costs = new double[working.length];

    for (int k = 0; k < working.length; k++) {
      int v = design.variable(working[k]);
      int local = working[k] - design.firsts[v];
      functions[k] = variables.get(v).function().orElse(Calculus.zero());

      locals[k] = local;
      costs[k] = variables.get(v).cost().map(cost -> cost[local]).orElse(0.0);
    }
  }

  double prox(int k, double step, double x) {
    scratch[locals[k]] = x - step * costs[k];
    functions[k].prox(step, scratch, locals[k], locals[k] + 1);
    return scratch[locals[k]];
  }

  double value(int k, double x) {
    scratch[locals[k]] = x;
    return functions[k].value(scratch, locals[k], locals[k] + 1) + costs[k] * x;
  }
}
