package dev.gapless.impl.certify;

import dev.gapless.api.Status;
import dev.gapless.api.problem.Point;
import dev.gapless.impl.space.Block;
import dev.gapless.impl.space.BlockVector;
import dev.gapless.impl.space.Layout;
import dev.gapless.impl.space.Points;
import dev.gapless.impl.space.Space;
import dev.gapless.impl.space.Sums;
import dev.gapless.impl.space.TileTask;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Proofs that a problem has no solution. When there is none, the iterates drift along a ray; their
 * movement between two checks is cleaned into an exact direction and then tested on the problem
 * itself.
 *
 * <p>Where the operator's entries are at hand, each row or column of the test must hold relative to
 * its own summands. The proof is then exact for a problem whose entries differ in their twelfth
 * digit, whatever their units.
 */
public final class Rays {
  /**
   * Where no entries are at hand, how far a ray may miss its constraints, relative to its length.
   */
  private static final double MISS = 1e-9;

  /** How far one entry may miss, relative to the summands that should cancel in it. */
  private static final double ENTRY_MISS = 1e-11;

  /** The share of its summands by which a ray must gain. */
  private static final double GAIN = 1e-9;

  /** A ray must rule out every point up to this many times the size of the iterate. */
  private static final double REACH = 1e6;

  /** Shares of a direction's largest entry under which the others may be noise. */
  private static final double[] NOISE = {0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7};

  private final Layout layout;
  private final boolean constrained;
  private final boolean mayFall;
  private @Nullable Entrywise entrywise;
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
      lastY = constraintVector();
    }
    Status status = null;
    lastY.set(1, y, -1, lastY);
    lastX.set(1, x, -1, lastX);
    if (constrained && proves(true, lastY, length(layout.primal(), x))) {
      status = Status.INFEASIBLE;
    } else if (falling && proves(false, lastX, length(layout.dual(), y.view(layout::isTerm)))) {
      status = Status.UNBOUNDED;
    }
    lastX.set(x);
    lastY.set(y);
    return status;
  }

  /**
   * Whether a direction from elsewhere proves a claim: its multipliers infeasibility, or its
   * variables unboundedness.
   */
  public boolean proves(Status claim, Point direction) {
    if (claim == Status.INFEASIBLE && constrained) {
      BlockVector y = constraintVector();
      Points.readDual(layout, direction, y);
      return proves(true, y, 0);
    }
    return claim == Status.UNBOUNDED
        && mayFall
        && proves(false, Points.primal(layout, direction), 0);
  }

  private BlockVector constraintVector() {
    return layout
        .dual()
        .vector(i -> layout.isTerm(i) && !layout.terms().get(i).traits().isFinite());
  }

  private static double length(Space space, BlockVector vector) {
    return Math.sqrt(space.run(Norm.OF_VECTOR, 1, vector).get(0));
  }

  /**
   * Farkas's test, that {@code ⟨y, Kx − b⟩} is positive beyond what the domains allow for every
   * {@code x}; or its dual, that the objective falls along {@code d} while {@code d} and {@code Kd}
   * stay in every domain.
   */
  private boolean proves(boolean farkas, BlockVector direction, double otherLength) {
    Space own = farkas ? layout.dual() : layout.primal();
    Space other = farkas ? layout.primal() : layout.dual();
    BlockVector image = farkas ? layout.primal().vector() : layout.termVector();
    BlockVector cleaned = image.like();
    for (double noise : NOISE) {
      if (noise > 0) {
        dropNoise(farkas, direction, noise);
      }
      Sums here = own.run(new Clean(farkas, true), 2, direction);
      if (farkas) {
        layout.adjoint(-1, direction, false, false, image);
      } else {
        layout.apply(1, direction, false, false, image);
      }
      cleaned.set(image);
      Sums there = other.run(new Clean(farkas, false), 2, cleaned);
      double gain = -here.get(0) - there.get(0);
      double miss = Math.sqrt(other.run(Norm.OF_MISS, 1, cleaned, image).get(0));
      if (!(gain > GAIN * (here.get(1) + there.get(1)) && gain > REACH * miss * otherLength)) {
        return false;
      }
      boolean byEntry = layout.hasMatrices() && !layout.isDistributed();
      if (!byEntry && !(miss <= MISS * length(own, direction))) {
        return false;
      }
      if (!byEntry || holdsByEntry(farkas, direction, image, cleaned)) {
        BlockVector x = layout.primal().vector();
        BlockVector y = layout.termVector();
        (farkas ? y.view(direction::has) : x).set(1 / gain, direction);
        ray = Points.of(layout, x, y);
        return true;
      }
    }
    return false;
  }

  private Entrywise entrywise() {
    if (entrywise == null) {
      entrywise = new Entrywise(layout);
    }
    return entrywise;
  }

  private boolean holdsByEntry(
      boolean farkas, BlockVector direction, BlockVector image, BlockVector cleaned) {
    double[][] summands =
        farkas ? entrywise().columnSummands(direction) : entrywise().rowSummands(direction);
    for (Block block : farkas ? layout.variables() : layout.terms()) {
      double[] sizes = summands[block.index()];
      double[] actual = image.entries(block.index());
      double[] allowed = cleaned.entries(block.index());
      double common = block.traits().isElementwise() ? 0 : Arrays.stream(sizes).max().orElse(0);
      for (int i = 0; i < sizes.length; i++) {
        if (Math.abs(actual[i] - allowed[i]) > ENTRY_MISS * Math.max(common, sizes[i])) {
          return false;
        }
      }
    }
    return true;
  }

  private void dropNoise(boolean farkas, BlockVector direction, double share) {
    double[][] units = farkas ? entrywise().rowUnits() : entrywise().columnUnits();
    double largest = 0;
    for (int b = 0; b < units.length; b++) {
      double[] entries = direction.entries(b);
      for (int i = 0; i < entries.length; i++) {
        largest = Math.max(largest, Math.abs(entries[i]) * units[b][i]);
      }
    }
    for (int b = 0; b < units.length; b++) {
      double[] entries = direction.entries(b);
      for (int i = 0; i < entries.length; i++) {
        if (Math.abs(entries[i]) * units[b][i] < share * largest) {
          entries[i] = 0;
        }
      }
    }
  }

  /**
   * Moves a direction to where its support or its slope is finite; sums that, and its summands'
   * sizes.
   */
  private record Clean(boolean support, boolean withLinear) implements TileTask {
    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      double[] v = vectors[0];
      int step = block.traits().isElementwise() ? 1 : to - from;
      for (int i = from; i < to; i += step) {
        double value =
            support
                ? block.function().support(v, i, i + step)
                : block.function().recession(v, i, i + step);
        sums[0] += value;
        sums[1] += Math.abs(value);
      }
      for (int i = from; withLinear && i < to; i++) {
        sums[0] += block.linear(i) * v[i];
        sums[1] += Math.abs(block.linear(i) * v[i]);
      }
    }
  }

  private enum Norm implements TileTask {
    OF_VECTOR,
    OF_MISS;

    @Override
    public void run(Block block, double[][] vectors, int from, int to, double[] sums) {
      for (int i = from; i < to; i++) {
        double entry = this == OF_VECTOR ? vectors[0][i] : vectors[0][i] - vectors[1][i];
        sums[0] +=
            this == OF_VECTOR ? entry * entry / block.weight(i) : entry * entry * block.weight(i);
      }
    }
  }
}
