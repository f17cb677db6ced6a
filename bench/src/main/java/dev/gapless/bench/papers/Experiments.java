package dev.gapless.bench.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The data and parameters of each paper, and the bounds of its theorems for a start at 0. */
final class Experiments {
  /**
   * The papers give no λ for the square-root lasso. With this one, the best β₁ is about their
   * 129.55.
   */
  private static final double ROOT_LAMBDA = 2.58;

  private static final double[] FACTORS = {0.1, 1, 10};

  private Experiments() {}

  /** Sections 6.1 and 6.2 of "Adaptive smoothing algorithms". */
  static void smoothing(Lab lab) {
    for (boolean correlated : new boolean[] {false, true}) {
      String kind = correlated ? ", correlated" : "";
      Reference lad = wide(lab, correlated, "l1_norm", correlated ? 5.7368 : 6.2105);
      adaptiveAgainstFixed(lab, "Smoothing 6.1, LAD-lasso" + kind, lad, 175);
      Reference root = wide(lab, correlated, "l2_norm", ROOT_LAMBDA);
      adaptiveAgainstFixed(lab, "Smoothing 6.2, square-root lasso" + kind, root, 0.5);
      if (!correlated) {
        adaptiveAgainstVariable(lab, root);
      }
    }
  }

  private static Reference wide(Lab lab, boolean correlated, String loss, double lambda) {
    Data data = new Data(350, 1000, correlated);
    return Reference.of(
        lab.run(),
        data.problem(lab.run(), loss, lambda, false, () -> Math.sqrt(0.05) * data.gaussian()));
  }

  private static Entry adaptive(String label, Reference reference, double diameter, double beta1) {
    return Entry.of(label, "adaptive-smoothing", Map.of("beta", beta1))
        .under(k -> (reference.reach() / (2 * beta1) + 3 * beta1 * diameter) / k);
  }

  private static void adaptiveAgainstFixed(
      Lab lab, String title, Reference reference, double diameter) {
    int steps = 10_000;
    List<Entry> adaptive = new ArrayList<>();
    List<Entry> fixed = new ArrayList<>();
    for (double factor : FACTORS) {
      // Each parameter is a multiple of the one at which its bound is least.
      adaptive.add(
          adaptive(
              "β₁ × " + factor,
              reference,
              diameter,
              factor * Math.sqrt(reference.reach() / (6 * diameter))));
      double beta = factor * Math.sqrt(2 * reference.reach() / diameter) / (steps + 1);
      fixed.add(
          Entry.of("β × " + factor, "nesterov-smoothing", Map.of("beta", beta))
              .under(k -> 2 * reference.reach() / (beta * (k + 1) * (k + 1)) + beta * diameter));
    }
    lab.chart(title + ": adaptive", reference, steps, adaptive, "adaptive-smoothing");
    lab.chart(title + ": fixed", reference, steps, fixed, "nesterov-smoothing");
  }

  private static void adaptiveAgainstVariable(Lab lab, Reference reference) {
    List<Entry> adaptive = new ArrayList<>();
    for (double beta1 : new double[] {10, 51, 129.5505, 1000}) {
      adaptive.add(adaptive("β₁ = " + beta1, reference, 0.5, beta1));
    }
    lab.chart("Smoothing 6.2, figure 3: adaptive", reference, 5000, adaptive, "adaptive-smoothing");
    List<Entry> variable = new ArrayList<>();
    for (double[] c : new double[][] {{51, 49}, {10, 0.001}, {5000, 500}, {0.01, 49}}) {
      double alpha1 = 1 / c[1];
      double beta1 = 1 / c[0];
      double start = 2 * (reference.dx() * reference.dx() / alpha1 + reference.reach() / beta1);
      double slopes = alpha1 * 1000 * ROOT_LAMBDA * ROOT_LAMBDA + beta1;
      variable.add(
          Entry.of(
                  "ca = " + c[0] + "; cb = " + c[1],
                  "variable-smoothing",
                  Map.of("alpha", alpha1, "beta", beta1))
              .under(k -> (start + 2 * (1 + Math.log((double) k)) * slopes) / (k + 1)));
    }
    lab.chart("Smoothing 6.2, figure 3: variable", reference, 5000, variable, "variable-smoothing");
  }

  /** Section 7.1 of "Splitting the smoothed primal-dual gap", with the γ₀ of its theorems. */
  static void alternating(Lab lab) {
    Data data = new Data(350, 1000, false);
    Reference reference =
        Reference.of(
            lab.run(),
            data.problem(lab.run(), "l2_norm", ROOT_LAMBDA, true, () -> 1e-3 * data.gaussian()));
    double offset = Reference.length(reference.problem().terms().get(0).offset().orElseThrow());
    // The domain of u is the image of the box. The objective at x alone is at most F + ‖r‖.
    double du = Math.pow(reference.norm() * data.boxRadius() + offset, 2) / 2;
    double dr = Math.pow(2 * reference.norm() * data.boxRadius(), 2) / 2;
    Entry sam =
        Entry.of("sam", "sam", Map.of("gamma", 1, "inner", 20))
            .under(
                k ->
                    2 * (du + 2 * dr) / (k + 2)
                        + (4 * reference.dy() + 2 * Math.sqrt(2 * (du + 2 * dr))) / (k + 1));
    Entry admm =
        Entry.of("s-admm", "s-admm", Map.of("gamma", 3, "inner", 20))
            .under(
                k -> {
                  double h = 1.5 * dr * (k + 8) / (k + 3);
                  return (3 * (2 * du + h) + 6 * reference.dy() + 6 * Math.sqrt(du + h)) / (k + 2);
                });
    lab.chart("Splitting 7.1, square-root lasso: sam", reference, 10_000, List.of(sam), "sam");
    lab.chart(
        "Splitting 7.1, square-root lasso: s-admm", reference, 10_000, List.of(admm), "s-admm");
  }

  /** Section 7.1 of "Augmented Lagrangian-based decomposition methods". */
  static void nonErgodic(Lab lab) {
    int rows = 2000;
    for (boolean correlated : new boolean[] {false, true}) {
      Data data = new Data(rows, 700, correlated).withUnitColumns();
      Reference reference =
          Reference.of(
              lab.run(),
              data.problem(lab.run(), "l1_norm", 0.5, false, () -> 0.01 * data.laplace()));
      String title = "Non-ergodic 7.1, LAD-lasso" + (correlated ? ", correlated" : "");
      double norm = reference.norm();
      double rho = 5;
      // Theorem 6.1. ParPD adds ‖u₀ − u*‖², which is at most the reach. scvx-padmm has no modulus
      // here.
      List<Entry> own =
          List.of(
              Entry.of("padmm", "padmm", Map.of("rho", rho))
                  .under(k -> (rho * reference.reach() + rows / rho) / k),
              Entry.of("parpd", "parpd", Map.of("rho", rho))
                  .under(k -> (2 * rho * reference.reach() + rows / rho) / k),
              Entry.of("scvx-padmm", "scvx-padmm", Map.of("rho", 1 / (4 * norm * norm))));
      lab.chart(
          title + ": the paper's methods",
          reference,
          1000,
          own,
          "padmm",
          "parpd",
          "scvx-padmm(rho=" + 1 / (4 * norm * norm) + ")",
          "asgard");
      List<Entry> others = new ArrayList<>();
      for (double step : new double[] {1 / norm, 0.01}) {
        Entry entry =
            Entry.of(step == 0.01 ? "CP-0.01" : "CP", "chambolle-pock", Map.of())
                .weighted(1 / (step * norm));
        others.add(entry);
        others.add(
            entry
                .mean()
                .under(
                    k ->
                        (reference.dx() * reference.dx() / step + rows * step * norm * norm)
                            / (0.99 * k)));
      }
      for (int penalty : new int[] {1, 10}) {
        Entry entry = Entry.of("ADMM-" + penalty, "admm", Map.of("rho", penalty));
        others.addAll(List.of(entry, entry.mean()));
      }
      lab.chart(title + ": baselines", reference, 1000, others, "chambolle-pock", "admm");
    }
  }
}
