package dev.gapless.bench.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.bench.imaging.Studio.Timed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Times of the imaging families. */
final class Speed {
  /**
   * Prints the fewest steps, in twenties, that come within 1e-4 of the optimum, and their best
   * time.
   */
  private static final String PEER =
      """
      import sys, time, numpy as np
      from skimage.io import imread
      from skimage.restoration import denoise_tv_chambolle
      c, optimum = imread(sys.argv[1]) / 255.0, float(sys.argv[2])
      def run(steps):
          start = time.perf_counter()
          u = denoise_tv_chambolle(c, weight=1 / 16, eps=0, max_num_iter=steps)
          seconds = time.perf_counter() - start
          tv = np.hypot(np.diff(u, axis=0, append=u[-1:]), np.diff(u, axis=1, append=u[:, -1:])).sum()
          return 8 * ((u - c) ** 2).sum() + tv <= optimum * (1 + 1e-4), seconds
      low, high = 0, 16
      while not run(20 * high)[0]:
          low, high = high, 2 * high
      while high - low > 1:
          middle = (low + high) // 2
          low, high = (low, middle) if run(20 * middle)[0] else (middle, high)
      print(20 * high, min(run(20 * high)[1] for _ in range(3)))
      """;

  private Speed() {}

  static void besideScikitImage(Studio studio) {
    Path file = Studio.shared("workloads/camera-noisy.png");
    Image noisy = studio.run.read(Source.file(file), Image.class, Arguments.NONE);
    Map<String, ?> options = Map.of("kappa", 16);
    double optimum =
        studio
            .solve("denoise", noisy, options, Settings.defaults().withTolerance(1e-7))
            .result()
            .objective();
    Timed warm = fastest(20, () -> studio.solve("denoise", noisy, options, Studio.AUTO));
    Timed alone =
        fastest(10, () -> studio.solve("denoise", noisy, options, Studio.AUTO.withThreads(1)));
    String launcher = Path.of(System.getProperty("gapless.root", "."), "gapless").toString();
    String answer = Path.of(System.getProperty("gapless.results", "."), "denoised.png").toString();
    double cold = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < 4; attempt++) {
      long start = System.nanoTime();
      if (output(launcher, "solve", "denoise", file.toString(), "--kappa", "16", "-o", answer)
          .isPresent()) {
        cold = Math.min(cold, (System.nanoTime() - start) / 1e9);
      }
    }
    Optional<String[]> peer =
        Stream.of("python3", "/usr/bin/python3")
            .flatMap(
                python ->
                    output(python, "-c", PEER, file.toString(), Double.toString(optimum)).stream())
            .findFirst()
            .map(text -> text.strip().split(" ", -1));
    double theirs = peer.map(words -> Double.parseDouble(words[1])).orElse(Double.NaN);
    studio.table(
        "ROF on " + noisy + ", κ = 16, to 1e-4",
        "The best of several runs. Our gap is proven; scikit-image gets the fewest steps that reach that error.",
        "solver",
        "steps",
        "seconds",
        "times faster");
    studio.row(
        "scikit-image, its solve alone",
        peer.map(words -> words[0]).orElse("missing"),
        Studio.format("%.3f", theirs),
        1);
    Map<String, Double> ours = new LinkedHashMap<>();
    ours.put("warm", warm.seconds());
    ours.put("warm, one thread", alone.seconds());
    ours.put("the whole command", cold);
    ours.forEach(
        (how, seconds) ->
            studio.row(
                "gapless, " + how,
                warm.result().iterations(),
                Studio.format("%.3f", seconds),
                Studio.format("%.1f", theirs / seconds)));
  }

  private static Timed fastest(int runs, Supplier<Timed> solve) {
    return Stream.generate(solve)
        .limit(runs)
        .min(Comparator.comparingDouble(Timed::seconds))
        .orElseThrow();
  }

  /** What a command prints; empty if it is missing or fails. */
  private static Optional<String> output(String... command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.waitFor() == 0 ? Optional.of(text) : Optional.empty();
    } catch (IOException missing) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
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
