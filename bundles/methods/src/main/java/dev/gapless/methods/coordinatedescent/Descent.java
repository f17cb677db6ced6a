package dev.gapless.methods.coordinatedescent;

import dev.gapless.api.Context;
import dev.gapless.api.compute.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;

/**
 * Minimises a model plus the penalties. Sweeps find which entries sit on a kink; where correlated
 * columns make them crawl, conjugate gradients take a Newton step on the other entries.
 */
@NullMarked
final class Descent {
  private static final int ROUNDS = 12;
  private static final int SWEEPS = 8;
  private static final int MOST_GRADIENT_STEPS = 400;

  private final Model model;
  private final Penalties penalties;
  private final double[] x;
  private final double[] steps;
  private final Context context;

  /** Works on {@code x} in place. */
  Descent(Model model, Penalties penalties, double[] x, Context context) {
    this.model = model;
    this.penalties = penalties;
    this.x = x;
    this.context = context;
    steps = new double[x.length];
    // A column of zeros goes straight to where its penalty is least.
    Arrays.setAll(steps, k -> model.diagonal(k) > 0 ? 1 / model.diagonal(k) : 1e30);
  }

  /** Runs until the squared length of a sweep's moves is this share of the first one's. */
  void run(double share) {
    double moved = sweep();
    double target = share * moved;
    for (int round = 0; round < ROUNDS && moved > target; round++) {
      double before = moved;
      for (int sweep = 0; sweep < SWEEPS && moved > target; sweep++) {
        moved = sweep();
      }
      if (moved > target && moved > 1e-2 * before) {
        newton(Math.min(1e-2, target / moved));
      }
    }
  }

  private double sweep() {
    context.checkStop();
    double moved = 0;
    for (int k = 0; k < x.length; k++) {
      moved += moveTo(k, penalties.prox(k, steps[k], x[k] - steps[k] * model.slope(k)));
    }
    return moved;
  }

  private double moveTo(int k, double value) {
    double distance = value - x[k];
    if (distance != 0) {
      model.move(k, distance);
      x[k] = value;
    }
    return distance * distance / steps[k];
  }

  /** The prox tells the penalty's first and second derivatives, and where it has none. */
  private void newton(double share) {
    int n = x.length;
    double[] slopes = new double[n];
    double[] centres = new double[n];
    double[] gives = new double[n];
    double[] bends = new double[n];
    double[] residual = new double[n];
    for (int k = 0; k < n; k++) {
      slopes[k] = model.slope(k);
      double v = x[k] - steps[k] * slopes[k];
      double p = penalties.prox(k, steps[k], v);
      double h = 1e-4 * Math.abs(p == 0 ? v : p);
      double give =
          h == 0 || model.diagonal(k) == 0
              ? 0
              : (penalties.prox(k, steps[k], v + h) - penalties.prox(k, steps[k], v - h)) / (2 * h);
      if (give > 1e-6) {
        gives[k] = give > 1 - 1e-7 ? 1 : give;
        bends[k] = (1 / gives[k] - 1) / steps[k];
        centres[k] = v + (x[k] - p) / gives[k];
        residual[k] = (p - x[k]) / (steps[k] * gives[k]);
      }
    }
    double[] direction = conjugateGradients(residual, gives, bends, share);
    double[] trial = new double[n];
    for (double length = 1; length > 1e-4; length /= 3) {
      for (int k = 0; k < n; k++) {
        double free = x[k] + length * direction[k];
        double through =
            gives[k] == 0
                ? x[k]
                : penalties.prox(k, steps[k], centres[k] + length * direction[k] / gives[k]);
        // An entry that would cross 0, where penalties have their kink, stops there.
        boolean crosses = through * x[k] < 0 && Math.abs(through - free) > 1e-9 * Math.abs(free);
        trial[k] = crosses ? 0 : through;
      }
      if (change(slopes, trial) < 0) {
        for (int k = 0; k < n; k++) {
          moveTo(k, trial[k]);
        }
        return;
      }
    }
  }

  private double change(double[] slopes, double[] trial) {
    double[] step = new double[x.length];
    double[] image = new double[x.length];
    Arrays.setAll(step, k -> trial[k] - x[k]);
    model.multiply(step, image);
    double change = 0;
    for (int k = 0; k < x.length; k++) {
      change +=
          step[k] == 0
              ? 0
              : step[k] * (slopes[k] + image[k] / 2)
                  + (penalties.value(k, trial[k]) - penalties.value(k, x[k]));
    }
    return change;
  }

  private double[] conjugateGradients(
      double[] residual, double[] gives, double[] bends, double share) {
    int n = x.length;
    Kernels kernels = context.kernels();
    double[] solution = new double[n];
    double[] search = new double[n];
    double[] scaled = new double[n];
    double[] image = new double[n];
    double last = Double.POSITIVE_INFINITY;
    double target = 0;
    for (int step = 0; step < Math.min(MOST_GRADIENT_STEPS, 3 * n); step++) {
      context.checkStop();
      for (int k = 0; k < n; k++) {
        scaled[k] = gives[k] * steps[k] * residual[k];
      }
      double now = kernels.dot(scaled, 0, residual, 0, n);
      target = step == 0 ? share * now : target;
      if (!(now > target)) {
        break;
      }
      kernels.add(now / last, search, 0, scaled, 0, n);
      System.arraycopy(scaled, 0, search, 0, n);
      model.multiply(search, image);
      for (int k = 0; k < n; k++) {
        // The small multiple of the diagonal keeps the step finite where columns are dependent.
        image[k] += (bends[k] + 1e-12 / steps[k]) * search[k];
      }
      double length = now / kernels.dot(search, 0, image, 0, n);
      kernels.add(length, search, 0, solution, 0, n);
      kernels.add(-length, image, 0, residual, 0, n);
      last = now;
    }
    return solution;
  }
}
