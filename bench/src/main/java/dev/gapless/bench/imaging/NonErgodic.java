package dev.gapless.bench.imaging;

import dev.gapless.api.Result;
import dev.gapless.api.Settings;
import dev.gapless.api.compute.Kernels;
import dev.gapless.api.data.Image;
import dev.gapless.bench.imaging.Studio.Timed;
import dev.gapless.kit.imaging.Fidelity;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;

/** Section 7 of Tran-Dinh and Zhu's paper on non-ergodic alternating methods: 300 steps of each. */
final class NonErgodic {
  private static final int STEPS = 300;
  private static final String CELLS = "Cells are objective / PSNR in dB / seconds. ";

  /** The method, then the published figures for barbara and for boat. */
  private static final String ROF =
      """
      padmm(rho=8); 27049.90 / 25.76 / 8.31; 24023.41 / 27.99 / 9.06
      parpd(rho=8); 27050.15 / 25.79 / 9.86; 24024.61 / 27.97 / 9.21
      padmm(v2=on, rho=0.3); 27042.83 / 25.77 / 8.37; 24017.06 / 27.95 / 8.89
      parpd(v2=on, rho=0.3); 27042.91 / 25.77 / 8.60; 24017.14 / 27.95 / 8.76
      scvx-padmm; 27042.94 / 25.77 / 10.29; 24017.19 / 27.95 / 9.45
      chambolle-pock(accelerate=off, tau=0.01); 27042.72 / 25.78 / 11.09; 24016.96 / 27.95 / 10.90
      chambolle-pock(accelerate=on, tau=0.3536); 27042.58 / 25.77 / 11.69; 24016.80 / 27.95 / 11.17
      chambolle-pock(accelerate=off, linesearch=on, tau=0.01); 27042.68 / 25.78 / 15.35; 24016.90 / 27.95 / 13.73
      chambolle-pock(accelerate=on, linesearch=on, tau=0.3536); 27042.58 / 25.78 / 18.64; 24016.79 / 27.95 / 16.48
      admm(rho=10); 27042.78 / 25.78 / 31.34; 24017.03 / 27.95 / 36.04
      """;

  private static final String TV_L1 =
      """
      padmm(rho=2); 61046.10 / 24.86 / 10.97; 58057.21 / 28.79 / 8.72
      parpd(rho=2); 61052.20 / 24.86 / 10.00; 58062.53 / 28.76 / 11.01
      padmm(v2=on, rho=0.2); 61037.30 / 24.85 / 8.55; 58048.58 / 28.77 / 9.23
      parpd(v2=on, rho=0.2); 61037.38 / 24.85 / 8.77; 58048.61 / 28.79 / 9.81
      scvx-padmm(rho=0.0625); 61036.52 / 24.86 / 11.01; 58047.66 / 28.81 / 9.93
      chambolle-pock(tau=0.02); 61032.30 / 24.85 / 14.50; 58043.44 / 28.78 / 10.45
      chambolle-pock(linesearch=on, tau=0.02); 61032.05 / 24.85 / 15.88; 58043.15 / 28.78 / 13.28
      admm(rho=10); 61032.26 / 24.85 / 47.18; 58043.16 / 28.81 / 49.13
      """;

  private static final String TV_L2 =
      """
      padmm(rho=8); 19758.70 / 23.04 / 8.17; 18459.69 / 25.13 / 9.77
      parpd(rho=8); 19771.01 / 23.02 / 9.05; 18466.01 / 25.06 / 10.16
      padmm(v2=on, rho=0.1); 19748.06 / 23.14 / 7.99; 18450.08 / 25.30 / 10.35
      parpd(v2=on, rho=0.1); 19748.16 / 23.14 / 8.35; 18450.16 / 25.31 / 10.25
      scvx-padmm(rho=0.0625); 19749.30 / 23.14 / 9.98; 18451.63 / 25.30 / 10.32
      chambolle-pock(tau=0.02); 19748.78 / 23.12 / 11.05; 18451.29 / 25.27 / 10.25
      chambolle-pock(linesearch=on, tau=0.02); 19748.05 / 23.12 / 15.17; 18450.42 / 25.27 / 13.54
      admm(rho=10); 19747.10 / 23.12 / 38.27; 18449.24 / 25.27 / 39.58
      """;

  private static final String DEBLURRING =
      """
      padmm(rho=4); 15130.31 / 24.10; 14389.55 / 26.14
      padmm(v2=on, rho=0.03); 3 to 5 lower; 3 to 5 lower
      chambolle-pock(tau=0.01); 15123.56, accelerated; 14381.78, accelerated
      """;

  private static final String INPAINTING =
      """
      padmm(rho=1.414); 5715.34 / 21.98; 3746.34 / 22.23
      padmm(v2=on, rho=0.01); 5699.51; 3730.93
      admm(rho=10); 5678.73; 3706.29
      """;

  private NonErgodic() {}

  static void denoising(Studio studio) {
    String note =
        CELLS
            + "Like for like, with fresh noise, except that admm takes linearised inner steps in place of"
            + " conjugate gradients, the accelerated rows use μ = κ/2 in place of 0.7 κ, and the ρ of"
            + " scvx-padmm, where one is shown, is ours.";
    compare(
        studio,
        "ROF",
        note,
        ROF,
        (clean, how) -> studio.simulate("denoise", clean, "kappa=16, noise=0.1", how));
    compare(
        studio,
        "TV-l1",
        note
            + " At the printed ρ, the v2 steps shrink before the last impulses are gone; 0.05 removes them.",
        TV_L1,
        (clean, how) ->
            studio.simulate("denoise", clean, "fidelity=l1, kappa=1.5, impulses=0.25", how));
    compare(
        studio,
        "TV-l2",
        note,
        TV_L2,
        (clean, how) ->
            studio.simulate("denoise", clean, "fidelity=l2, kappa=280, noise=0.1", how));
  }

  static void deblurring(Studio studio) {
    compare(
        studio,
        "Deblurring",
        CELLS
            + "In kind only: the paper gives no kernel or noise, and takes the blur by a prox. This is a"
            + " periodic motion blur of 30 pixels at 45 degrees, with noise of 0.01.",
        DEBLURRING,
        (clean, how) ->
            studio.simulate(
                "deblur",
                clean,
                "kappa=720, motion=30, angle=45, border=periodic, noise=0.01",
                how));
  }

  static void inpainting(Studio studio) {
    compare(
        studio,
        "Inpainting",
        CELLS
            + "In kind only: 80% of the rows are missing, in a pattern of our own, and we start from an interpolation.",
        INPAINTING,
        (clean, how) -> {
          double[] draws = new Random(0).doubles(clean.rows()).toArray();
          double[] mask = new double[clean.pixels()];
          Arrays.setAll(mask, p -> draws[p / clean.width()] < 0.8 ? 1 : 0);
          Image missing = Image.grey(clean.rows(), clean.width(), mask);
          return studio.solve(
              "inpaint", clean, Map.of("kappa", 32, "mask", missing, "simulate", true), how);
        });
  }

  private static void compare(
      Studio studio,
      String title,
      String note,
      String published,
      BiFunction<Image, Settings, Timed> solve) {
    Image barbara = studio.image("standard/barbara.png");
    Image boat = studio.image("standard/boat.png");
    studio.table(
        title + ", after " + STEPS + " steps",
        note,
        "method",
        "barbara",
        "published",
        "boat",
        "published");
    for (String line : published.lines().toList()) {
      String[] cells = line.split("; ", -1);
      Settings settings = Studio.printed(cells[0], STEPS);
      studio.row(
          cells[0],
          solve.apply(barbara, settings).cell(),
          cells[1],
          solve.apply(boat, settings).cell(),
          cells[2]);
    }
    studio.row(
        "auto, to a gap of 1e-4",
        solve.apply(barbara, Studio.AUTO).cell(),
        "",
        solve.apply(boat, Studio.AUTO).cell(),
        "");
  }

  static void mri(Studio studio) {
    Image stack = studio.image("standard/mri-stack.tif");
    int size = stack.rows() * stack.width();
    double[] slice =
        Arrays.copyOfRange(
            stack.samples(), stack.slices() / 2 * size, (stack.slices() / 2 + 1) * size);
    double length = Math.sqrt(Kernels.SCALAR.dot(slice, 0, slice, 0, size));
    double[] unit = Arrays.stream(slice).map(v -> v / length).toArray();
    studio.table(
        "MRI, after " + STEPS + " steps",
        "Cells are TV / relative infeasibility / relative error. In kind only: a slice of a head, of unit"
            + " length, with 25% random samples. The published figures are for a knee.",
        "method",
        "ours",
        "published");
    for (String line :
        List.of(
            "padmm(rho=18); 24.350 / 2.6e-2 / 4.67e-2",
            "padmm(v2=on, rho=90); 28.862 / 7.1e-5 / 4.14e-2",
            "chambolle-pock(tau=0.01); 24.897 / 2.7e-2 / 4.63e-2",
            "auto; ")) {
      String[] cells = line.split("; ", -1);
      Settings settings = cells[0].equals("auto") ? Studio.AUTO : Studio.printed(cells[0], STEPS);
      Result result =
          studio
              .simulate("mri", Image.grey(stack.rows(), stack.width(), unit), "real=true", settings)
              .result();
      double error = Math.sqrt(Fidelity.squaredDistance(result.point().value("u"), unit));
      studio.row(
          cells[0],
          Studio.format(
              "%.3f / %.1e / %.2e",
              result.objective(), result.certificate().primalResidual(), error),
          cells[1]);
    }
  }
}
