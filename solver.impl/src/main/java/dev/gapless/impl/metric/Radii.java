package dev.gapless.impl.metric;

import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sizes;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TermBlock;
import dev.gapless.impl.space.TileTask;
import dev.gapless.impl.space.VariableBlock;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * How far the solution is expected to be from the start, in the blocks' weights.
 *
 * @param image the distance that {@code Kx} has to go
 * @param dual the length of {@code y}
 */
record Radii(double image, double dual) {

  /** Reads them off the data, once the weights are those of a diagonal metric with this norm. */
  static Radii of(Layout layout, Sizes sizes, double norm) {
    double image = 0;
    double dual = 0;
    boolean constrained = false;
    for (TermBlock term : layout.terms()) {
      constrained |= !term.traits().isFinite();
      double weight = term.size() == 0 ? 1 : meanWeight(term);
      if (sizes.slope(term) > 0) {
        image += weight * sizes.distance(term) * sizes.distance(term);
        dual += sizes.slope(term) * sizes.slope(term) / weight;
      } else if (!term.traits().isFinite() && !term.traits().isSet()) {
        // A start on the edge of an open domain has no slope, but still has all the way to go.
        image += weight * sizes.distance(term) * sizes.distance(term);
      }
    }
    if (!constrained && image > 0) {
      return new Radii(Math.sqrt(image), Math.sqrt(dual));
    }
    // A constraint has no slope of its own: its multipliers must balance those of the objective.
    BlockVector x = Points.primal(layout, null);
    BlockVector away = layout.termVector();
    layout.residual(x, away);
    BlockVector inside = away.like();
    inside.set(away);
    layout
        .dual()
        .run((block, v, from, to, sums) -> violation(block, v[0], v[1], from, to), 0, away, inside);
    image = Math.sqrt(image + away.dot(away));
    if (image == 0) {
      image = norm * ownDistance(layout, x);
    }
    BlockVector direction = x.like();
    layout.adjoint(-1, away, true, false, direction);
    double slope = Math.hypot(costLength(layout), tameSecant(layout, x, direction, image / norm));
    dual = Math.hypot(Math.sqrt(dual), slope / norm);
    return new Radii(image, dual > 0 && Double.isFinite(dual) ? dual : 1);
  }

  private static double meanWeight(Block block) {
    double[] weights = block.weights();
    return weights == null ? block.weight(0) : Arrays.stream(weights).average().orElse(1);
  }

  private static void violation(Block block, double[] residual, double[] inside, int from, int to) {
    // The projection of a point that is inside may round, and that is no distance to go.
    if (!block.traits().isFinite()
        && block.function().value(inside, from, to) == Double.POSITIVE_INFINITY) {
      block.function().prox(1e-30, inside, from, to);
    }
    for (int i = from; i < to; i++) {
      residual[i] = block.weight(i) * (residual[i] - inside[i]);
    }
  }

  /** The distance to where the variables' own parts are least, as far as that is finite; else 1. */
  private static double ownDistance(Layout layout, BlockVector x) {
    double square = 0;
    for (VariableBlock variable : layout.variables()) {
      double[] start = x.entries(variable.index());
      double[] near = minimiser(variable, start, 1e24);
      double[] far = minimiser(variable, start, 1e30);
      for (int i = 0; i < start.length; i++) {
        double way = far[i] - start[i];
        square +=
            Math.abs(way) <= 1.1 * Math.abs(near[i] - start[i])
                ? way * way / variable.weight(i)
                : 0;
      }
    }
    return square > 0 && Double.isFinite(square) ? Math.sqrt(square) : 1;
  }

  private static double[] minimiser(VariableBlock variable, double[] start, double step) {
    double[] x = new double[start.length];
    Arrays.setAll(x, i -> start[i] - step * variable.linear(i));
    variable.function().prox(step, x);
    return x;
  }

  private static double costLength(Layout layout) {
    BlockVector cost = layout.primal().vector();
    layout.primal().shift(1, true, cost);
    return cost.norm();
  }

  /**
   * The secant over this distance, or over a shorter one if it explodes, as an exponential's does.
   */
  private static double tameSecant(
      Layout layout, BlockVector x, BlockVector direction, double distance) {
    BlockVector scratch = direction.like();
    scratch.set(direction);
    double far = secant(layout, x, scratch, distance);
    for (int quarterings = 1; quarterings <= 12 && far > 0; quarterings++) {
      scratch.set(direction);
      double near = secant(layout, x, scratch, Math.scalb(distance, -2 * quarterings));
      if (near == 0 || far <= 100 * near) {
        break;
      }
      far = near;
    }
    return far;
  }

  /** How fast the finite parts of the objective change over a distance, along a direction. */
  private static double secant(
      Layout layout, BlockVector x, BlockVector direction, double distance) {
    if (direction.norm() == 0) {
      SplittableRandom random = new SplittableRandom(1);
      for (VariableBlock variable : layout.variables()) {
        Arrays.setAll(
            direction.entries(variable.index()),
            i -> random.nextDouble() * Math.sqrt(variable.weight(i)));
      }
    }
    double length = direction.norm();
    direction.set(1, x, length > 0 ? distance / length : 0, direction);
    BlockVector before = layout.termVector();
    BlockVector after = before.like();
    layout.residual(x, before);
    layout.residual(direction, after);
    TileTask change = (block, v, from, to, sums) -> sums[0] += change(block, v[0], v[1], from, to);
    Sums terms = layout.dual().run(change, 1, before, after);
    Sums own = layout.primal().run(change, 1, x, direction);
    double total = 0;
    for (Block term : layout.terms()) {
      total += Math.abs(terms.get(term.index(), 0));
    }
    for (Block variable : layout.variables()) {
      total += Math.abs(own.get(variable.index(), 0));
    }
    return total / distance;
  }

  private static double change(Block block, double[] before, double[] after, int from, int to) {
    if (block.traits().isSet()) {
      return 0;
    }
    double change =
        Points.enterDomain(block, after, from, to) - block.function().value(before, from, to);
    return Double.isFinite(change) ? change : 0;
  }
}
