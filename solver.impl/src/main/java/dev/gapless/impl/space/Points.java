package dev.gapless.impl.space;

import dev.gapless.api.InputException;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves points between their public form, by name, and vectors. */
public final class Points {
  private Points() {}

  /** The variables of a point; those that it lacks get their own start, moved into their domain. */
  public static BlockVector primal(Layout layout, @Nullable Point point) {
    BlockVector x = layout.primal().vector();
    for (VariableBlock block : layout.variables()) {
      Variable variable = layout.problem().variables().get(block.index());
      double[] given = point == null ? null : point.primal().get(variable.name());
      double[] entries = x.entries(block.index());
      copy(given != null ? given : variable.start().orElse(null), entries, variable.name());
      if (given == null) {
        enterDomain(block, entries, 0, entries.length);
      }
    }
    return x;
  }

  /**
   * Moves a range into the domain of a block's function, if it is outside, and returns the value.
   */
  public static double enterDomain(Block block, double[] x, int from, int to) {
    ConvexFunction function = block.function();
    double value = function.value(x, from, to);
    // A tiny step projects. An open domain may need a longer one to get off its edge.
    for (double step = 1e-30; value == Double.POSITIVE_INFINITY && step < 1e3; step *= 1e6) {
      function.prox(step, x, from, to);
      value = block.traits().isSet() ? 0 : function.value(x, from, to);
    }
    return value;
  }

  /** Copies the multipliers that a point has into a vector. */
  public static void readDual(Layout layout, Point point, BlockVector out) {
    for (TermBlock block : layout.terms()) {
      String name = layout.problem().terms().get(block.index()).name();
      if (out.has(block.index())) {
        copy(point.dual().get(name), out.entries(block.index()), name);
      }
    }
  }

  private static void copy(double @Nullable [] given, double[] out, String name) {
    if (given != null && given.length != out.length) {
      throw new InputException(
          "the point has " + given.length + " entries for " + name + ", which needs " + out.length);
    }
    if (given != null) {
      System.arraycopy(given, 0, out, 0, out.length);
    }
  }

  /** A point that shares the arrays of these vectors. */
  public static Point of(Layout layout, BlockVector x, BlockVector y) {
    Map<String, double[]> primal = new LinkedHashMap<>();
    for (Variable variable : layout.problem().variables()) {
      primal.put(variable.name(), x.entries(primal.size()));
    }
    Map<String, double[]> dual = new LinkedHashMap<>();
    for (Term term : layout.problem().terms()) {
      dual.put(term.name(), y.entries(dual.size()));
    }
    return new Point(primal, dual);
  }
}
