package dev.gapless.bench.imaging;

import dev.gapless.api.data.Image;
import dev.gapless.bench.imaging.Studio.Timed;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times of the imaging families. */
final class Speed {
  private Speed() {}

  private static Timed fastest(int runs, Supplier<Timed> solve) {
    return Stream.generate(solve)
        .limit(runs)
        .min(Comparator.comparingDouble(Timed::seconds))
        .orElseThrow();
  }

  static void families(Studio studio) {
    Image clean = studio.image("permissive/camera.png");
    studio.table(
        "Every family on " + clean + ", with --simulate and no --kappa",
        "The seconds include the search for κ; the steps are those of the last solve.",
        "family",
        "options",
        "status",
        "proven",
        "steps",
        "seconds",
        "PSNR before",
        "PSNR after");
    for (String job :
        List.of(
            "denoise;",
            "denoise;fidelity=l1, impulses=0.25",
            "denoise;fidelity=l2",
            "denoise;regularizer=tgv",
            "denoise;regularizer=hessian-schatten",
            "deblur;gaussian=2",
            "deblur;motion=15, angle=30",
            "deblur;disc=4",
            "inpaint;",
            "mri;",
            "mri;noise=0.01",
            "poisson;",
            "poisson;gaussian=1.5")) {
      String[] words = job.split(";", -1);
      Timed timed = studio.simulate(words[0], clean, words[1], Studio.AUTO);
      studio.row(
          words[0],
          words[1],
          timed.result().status().key(),
          timed.result().certificate().bound().isPresent() ? "yes" : "no",
          timed.result().iterations(),
          Studio.format("%.2f", timed.seconds()),
          Studio.format("%.2f", timed.number("input_psnr")),
          Studio.format("%.2f", timed.number("psnr")));
    }
  }

  static void sizes(Studio studio) {
    Image tile = studio.image("permissive/camera.png");
    studio.table(
        "ROF at growing sizes, to 1e-4",
        "One noisy picture, repeated.",
        "megapixels",
        "steps",
        "seconds",
        "ns for each pixel and step");
    for (int side : new int[] {512, 1536, 4900}) {
      Random random = new Random(0);
      double[] samples = new double[side * side];
      Arrays.setAll(
          samples,
          i ->
              tile.samples()[i / side % tile.rows() * tile.width() + i % side % tile.width()]
                  + 0.1 * random.nextGaussian());
      Image noisy = Image.grey(side, side, samples);
      Timed timed =
          fastest(
              side < 1000 ? 10 : 1,
              () -> studio.solve("denoise", noisy, Map.of("kappa", 16), Studio.AUTO));
      double steps = (double) timed.result().iterations();
      studio.row(
          Studio.format("%.2f", samples.length / 1e6),
          timed.result().iterations(),
          Studio.format("%.2f", timed.seconds()),
          Studio.format("%.1f", 1e9 * timed.seconds() / steps / samples.length));
    }
  }
}
