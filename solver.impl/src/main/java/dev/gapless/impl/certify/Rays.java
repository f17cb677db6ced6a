package dev.gapless.impl.certify;

import dev.gapless.api.Status;
import dev.gapless.api.problem.Point;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TileTask;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Proofs that a problem has no solution. When there is none, the iterates drift along a ray; their
 * movement between two checks is cleaned into an exact direction and then tested on the problem
 * itself.
 */
public final class Rays {
  /** How far a ray may miss its constraints, relative to the summands that should cancel. */
  private static final double MISS = 1e-9;

  /** A ray must rule out every point up to this many times the size of the iterate. */
  private static final double REACH = 1e6;

  private final Layout layout;
  private final boolean constrained;
  private final boolean mayFall;
  private @Nullable BlockVector lastX;
  private @Nullable BlockVector lastY;
  private @Nullable Point ray;
  private long next = 50;

  /** A watch that has seen no point. */
  public Rays(Layout layout) {
    this.layout = layout;
    constrained = layout.terms().stream().anyMatch(term -> !term.traits().isFinite());
    mayFall =
        layout.variables().stream().anyMatch(variable -> variable.traits().strongConvexity() == 0);
  }

  /** The ray that was found. */
  public Optional<Point> ray() {
    return Optional.ofNullable(ray);
  }

  /**
   * Looks at an iterate.
   *
   * @param bounded whether a lower bound is known already
   * @return {@link Status#INFEASIBLE}; {@link Status#UNBOUNDED}, which holds only if some point is
   *     feasible; or null
   */
  public @Nullable Status check(BlockVector x, BlockVector y, long iterations, boolean bounded) {
    boolean falling = mayFall && !bounded;
    if (iterations < next || !(constrained || falling)) {
      return null;
    }
    next = iterations + Math.max(50, iterations / 10);
    if (lastX == null || lastY == null) {
      lastX = x.like();
      lastY =
          layout.dual().vector(i -> layout.isTerm(i) && !layout.terms().get(i).traits().isFinite());
    }
    Status status = null;
    lastY.set(1, y, -1, lastY);
    lastX.set(1, x, -1, lastX);
    if (constrained && provesInfeasible(lastY, x)) {
      status = Status.INFEASIBLE;
    } else if (falling && provesUnbounded(lastX, y)) {
      status = Status.UNBOUNDED;
    }
    lastX.set(x);
    lastY.set(y);
    return status;
  }

  /** Farkas: {@code ⟨y, Kx − b⟩} is positive beyond what the domains allow, for every {@code x}. */
  private boolean provesInfeasible(BlockVector y, BlockVector x) {
    Sums terms = layout.dual().run(Clean.SUPPORT, 2, y);
    BlockVector w = x.like();
    layout.adjoint(-1, y, false, false, w);
    BlockVector cleaned = w.like();
    cleaned.set(w);
    Sums own = layout.primal().run(Clean.SUPPORT_WITHOUT_LINEAR, 2, cleaned);
    double gain = -terms.get(0) - own.get(0);
    if (!passes(
        gain,
        terms.get(1) + own.get(1),
        Math.sqrt(layout.primal().run(Clean.MISS, 1, cleaned, w).get(0)),
        y.norm(),
        layout.primal().run(Clean.SQUARE, 1, x).get(0))) {
      return false;
    }
    BlockVector proof = layout.termVector();
    proof.view(y::has).set(1 / gain, y);
    ray = Points.of(layout, x.like(), proof);
    return true;
  }

  /** The objective falls along {@code d}, and {@code d} and {@code Kd} stay in every domain. */
  private boolean provesUnbounded(BlockVector d, BlockVector y) {
    Sums own = layout.primal().run(Clean.RECESSION, 2, d);
    BlockVector image = layout.termVector();
    layout.apply(1, d, false, false, image);
    BlockVector cleaned = image.like();
    cleaned.set(image);
    Sums terms = layout.dual().run(Clean.RECESSION_WITHOUT_LINEAR, 2, cleaned);
    double miss = layout.dual().run(Clean.MISS, 1, cleaned, image).get(0);
    double gain = -terms.get(0) - own.get(0);
    if (!passes(
        gain,
        terms.get(1) + own.get(1),
        Math.sqrt(miss),
        d.norm(),
        layout.dual().run(Clean.SQUARE, 1, y.view(layout::isTerm)).get(0))) {
      return false;
    }
    BlockVector direction = d.like();
    direction.set(1 / gain, d);
    ray = Points.of(layout, direction, layout.termVector());
    return true;
  }

  private static boolean passes(
      double gain, double summands, double miss, double length, double otherSquare) {
    return gain > 1e-9 * summands
        && miss <= MISS * length
        && gain > REACH * miss * Math.sqrt(otherSquare);
  }

  private enum Clean implements TileTask {
    SUPPORT,
    SUPPORT_WITHOUT_LINEAR,
    RECESSION,
    RECESSION_WITHOUT_LINEAR,
    SQUARE,
    MISS;

    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      double[] v = vectors[0];
      if (this == SQUARE || this == MISS) {
        for (int i = from; i < to; i++) {
          sums[0] +=
              this == SQUARE
                  ? v[i] * v[i] / block.weight(i)
                  : Math.pow(v[i] - vectors[1][i], 2) * block.weight(i);
        }
        return;
      }
      boolean support = this == SUPPORT || this == SUPPORT_WITHOUT_LINEAR;
      double value =
          support ? block.function().support(v, from, to) : block.function().recession(v, from, to);
      sums[0] += value;
      sums[1] += Math.abs(value);
      for (int i = from; (this == SUPPORT || this == RECESSION) && i < to; i++) {
        sums[0] += block.linear(i) * v[i];
        sums[1] += Math.abs(block.linear(i) * v[i]);
      }
    }
  }
}
