package dev.gapless.impl.space;

import dev.gapless.api.InputException;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Point;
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
      int index = block.index();
      Site site = block.site();
      if (out.has(index) && site != null) {
        site.imported(point.dual().get(name))
            .ifPresent(
                handle -> {
                  double[][] parts = new double[out.blocks()][0];
                  parts[index] = handle;
                  out.block(index).set(new BlockVector(out.space, parts));
                });
      } else if (out.has(index)) {
        copy(point.dual().get(name), out.entries(index), name);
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
    Map<String, double[]> dual = new LinkedHashMap<>();
    layout.dual().settle();
    for (TermBlock term : layout.terms()) {
      Site site = term.site();
      double[] own = y.part(term.index());
      dual.put(
          layout.problem().terms().get(term.index()).name(), site == null ? own : site.export(own));
    }
    return new Point(byName(layout, x), dual);
  }

  /** {@code Kᵀy} for the multipliers of a point. */
  public static Map<String, double[]> adjoint(Layout layout, Point point) {
    BlockVector y = layout.termVector();
    BlockVector pull = layout.primal().vector();
    readDual(layout, point, y);
    layout.adjoint(1, y, false, false, pull);
    return byName(layout, pull);
  }

  private static Map<String, double[]> byName(Layout layout, BlockVector x) {
    Map<String, double[]> primal = new LinkedHashMap<>();
    for (Variable variable : layout.problem().variables()) {
      primal.put(variable.name(), x.entries(primal.size()));
    }
    return primal;
  }
}
