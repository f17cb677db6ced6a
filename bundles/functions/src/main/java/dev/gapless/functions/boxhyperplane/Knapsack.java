package dev.gapless.functions.boxhyperplane;

import dev.gapless.api.InputException;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Rounding;
import dev.gapless.api.function.Traits;
import dev.gapless.kit.prox.ConvexSet;
import dev.gapless.kit.prox.Vectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;

/**
 * The set {@code ⟨a, x⟩ = b} within a box. As {@code λ} rises, entry {@code i} of {@code a clip(x −
 * λa)} falls along one ramp.
 */
@NullMarked
final class Knapsack extends ConvexSet {
  private final ConvexFunction box;
  private final double[] normal;
  private final double value;

  /** Each entry's share of {@code ⟨a, x⟩} before and after its ramp. */
  private final double[] most;

  private final double[] least;
  private final double[] starts;
  private final double[] ends;
  private final double[] moved;
  private final int[] undecided;

  Knapsack(ConvexFunction box, double[] normal, double value) {
    super(value == 0 ? box.traits() : Traits.SET);
    this.box = box;
    this.normal = normal;
    this.value = value;
    int size = normal.length;
    most = new double[size];
    least = new double[size];
    starts = new double[size];
    ends = new double[size];
    moved = new double[size];
    undecided = new int[size];
    for (int i = 0; i < size; i++) {
      if (normal[i] != 0) {
        most[i] = Math.max(normal[i] * box.lower(i), normal[i] * box.upper(i));
        least[i] = Math.min(normal[i] * box.lower(i), normal[i] * box.upper(i));
      }
    }
    if (value > Vectors.sum(most) + SLACK * Vectors.sumAbs(most)
        || value < Vectors.sum(least) - SLACK * Math.min(Vectors.sumAbs(least), Double.MAX_VALUE)) {
      throw new InputException(
          "the set is empty: within the limits the sum runs from "
              + Vectors.sum(least)
              + " to "
              + Vectors.sum(most)
              + ", and is never "
              + value);
    }
  }

  private static double clip(double x, double lower, double upper) {
    return Math.min(Math.max(x, lower), upper);
  }

  @Override
  protected void project(double[] x) {
    findMultiplier(x, 1);
    for (int i = 0; i < x.length; i++) {
      x[i] = clip(moved[i], box.lower(i), box.upper(i));
    }
  }

  @Override
  protected boolean contains(double[] x) {
    return box.value(x) == 0 && isOnPlane(x, 1, SLACK);
  }

  private boolean isOnPlane(double[] x, double scale, double slack) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < x.length; i++) {
      double share = clip(normal[i] * x[i], scale * least[i], scale * most[i]);
      sum += share;
      size += Math.abs(share);
    }
    return Math.abs(sum - scale * value) <= slack * size;
  }

  @Override
  protected void proxConjugate(double step, double[] y) {
    double multiplier = findMultiplier(y, step);
    for (int i = 0; i < y.length; i++) {
      y[i] = clip(multiplier * normal[i], y[i] - step * box.upper(i), y[i] - step * box.lower(i));
    }
  }

  /**
   * The multiplier for the set times {@code scale}; {@link #moved} becomes {@code x − λa}. Far from
   * the set the ramps are narrower than rounding, so the search is repeated from where it ended.
   */
  private double findMultiplier(double[] x, double scale) {
    Vectors.copy(x, moved);
    double total = 0;
    for (int round = 0; round < 24; round++) {
      double multiplier = search(scale);
      Vectors.add(-multiplier, normal, moved);
      total += multiplier;
      if (!(Math.abs(multiplier) > 0) || isOnPlane(moved, scale, SLACK / 16)) {
        break;
      }
    }
    return total;
  }

  private double search(double scale) {
    int count = 0;
    for (int i = 0; i < moved.length; i++) {
      if (normal[i] != 0) {
        double square = normal[i] * normal[i];
        starts[i] = (normal[i] * moved[i] - scale * most[i]) / square;
        ends[i] = (normal[i] * moved[i] - scale * least[i]) / square;
        undecided[count++] = i;
      }
    }
    // Between low and high, the decided entries add up to b + excess − slope λ.
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double excess = -scale * value;
    double slope = 0;
    for (long random = 1; ; random = random * 6364136223846793005L + 1442695040888963407L) {
      int kept = 0;
      for (int k = 0; k < count; k++) {
        int i = undecided[k];
        if (ends[i] <= low || starts[i] >= high) {
          excess += scale * (ends[i] <= low ? least[i] : most[i]);
        } else if (starts[i] <= low && ends[i] >= high) {
          excess += normal[i] * moved[i];
          slope += normal[i] * normal[i];
        } else {
          undecided[kept++] = i;
        }
      }
      count = kept;
      if (count == 0) {
        double multiplier = clip(excess == 0 ? 0 : excess / slope, low, high);
        return Double.isInfinite(multiplier) ? clip(0, low, high) : multiplier;
      }
      int chosen = undecided[(int) ((random >>> 33) % count)];
      double pivot = starts[chosen] > low ? starts[chosen] : ends[chosen];
      if (Double.isNaN(pivot)) {
        return pivot;
      }
      if (excess - slope * pivot + undecidedSum(count, pivot, scale) > 0) {
        low = pivot;
      } else {
        high = pivot;
      }
    }
  }

  private double undecidedSum(int count, double multiplier, double scale) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      int i = undecided[k];
      sum +=
          clip(normal[i] * (moved[i] - multiplier * normal[i]), scale * least[i], scale * most[i]);
    }
    return sum;
  }

  /**
   * {@code min λb + box*(y − λa)}. The minimum lies at one of the ratios {@code y_i/a_i}, and any
   * other {@code λ} would only give more.
   */
  @Override
  public double conjugate(double[] y) {
    double[] ratios =
        IntStream.range(0, y.length)
            .filter(i -> normal[i] != 0)
            .mapToDouble(i -> y[i] / normal[i])
            .sorted()
            .toArray();
    int low = 0;
    for (int high = ratios.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      double derivative = value;
      for (int i = 0; i < y.length; i++) {
        derivative -= y[i] / normal[i] > ratios[middle] ? most[i] : least[i];
      }
      if (derivative < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    double multiplier = ratios.length == 0 ? 0 : ratios[low];
    double[] rest = y.clone();
    Vectors.add(-multiplier, normal, rest);
    return multiplier * value + Rounding.conjugate(box, rest, 0, y.length, i -> y[i]);
  }
}
