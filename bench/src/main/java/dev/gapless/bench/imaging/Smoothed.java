package dev.gapless.bench.imaging;

import dev.gapless.api.Call;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.Operators;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.Fidelity;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The imaging experiments of the papers on smoothing ADMM and on adaptive smoothing. */
final class Smoothed {
  private Smoothed() {}

  static void deconvolution(Studio studio) {
    Image picture = studio.image("standard/cameraman.png");
    Image clean =
        Image.grey(
            picture.rows(),
            picture.width(),
            Arrays.stream(picture.samples()).map(v -> 255 * v).toArray());
    String options = "kappa=55, gaussian=2, border=periodic, noise=0.1, lower=0, upper=255";
    studio.table(
        "Deconvolution with smoothing ADMM, after 100 steps",
        "Cells are objective / PSNR in dB / seconds. In kind only: the paper gives no kernel, and its figures"
            + " are for a picture of 612 x 816 that is not at hand. This is cameraman, from 0 to 255, with a"
            + " Gaussian blur of 2 pixels and the weight 55 on the data. Our s-admm is restarted, where the"
            + " paper's enhanced one fixes its penalty.",
        "method",
        "ours",
        "published");
    studio.row(
        "s-admm, restarted",
        studio.simulate("deblur", clean, options, Studio.steps("s-admm", 100)).cell(),
        "2103983.92 / 28.74");
    studio.row(
        "admm(rho=2)",
        studio
            .simulate("deblur", clean, options, Studio.printed("admm(rho=2, inner=20)", 100))
            .cell(),
        "2104629.31 / 27.69");
    studio.row(
        "auto, to a gap of 1e-4",
        studio.simulate("deblur", clean, options, Studio.AUTO).cell(),
        "");
  }

  static void poisson(Studio studio) {
    Image clean = studio.image("standard/cameraman.png");
    String options =
        "kappa=18.18, regularizer=hessian-schatten, gaussian=2, peak=255, background=1, upper=255";
    studio.table(
        "Poisson deconvolution with the Hessian-Schatten norm, after 200 steps",
        "Cells are objective / PSNR in dB / seconds. In kind only: the paper shows plots, in which the enhanced"
            + " s-admm is best. This is cameraman with up to 255 photons, a Gaussian blur of 2 pixels and the"
            + " weight 0.055 on the regulariser.",
        "method",
        "ours");
    studio.row(
        "s-admm, restarted",
        studio.simulate("poisson", clean, options, Studio.steps("s-admm", 200)).cell());
    for (String method : List.of("s-admm", "admm")) {
      Settings printed = Studio.steps(method, 200).withArgument("restart", "off");
      studio.row(
          method + ", no restarts", studio.simulate("poisson", clean, options, printed).cell());
    }
    studio.row(
        "auto, to a gap of 1e-4", studio.simulate("poisson", clean, options, Studio.AUTO).cell());
  }

  static void wavelets(Studio studio) {
    studio.table(
        "Deblurring by adaptive smoothing: the l1 misfit plus 1e-4 times the l1 norm of 4 levels of Haar",
        "Cells are the PSNR in dB after 300 / 500 / 1000 steps. The paper's model and parameters, with a 9 x 9"
            + " Gaussian of deviation 4 and fresh noise of 0.001. It gives no start; we start from 0. Our adaptive"
            + " runs pass their best PSNR sooner than the published ones, and then fit the noise.",
        "image",
        "method",
        "ours",
        "published");
    for (String line :
        List.of(
            "cameraman; adaptive-smoothing(variant=a, beta=62); 26.21 / 27.04 / 27.48",
            "cameraman; nesterov-smoothing(beta=2.5); 25.06 / 25.09 / 25.09",
            "cameraman; variable-smoothing(alpha=200, beta=200); 25.58 / 26.50 / 27.11",
            "house; adaptive-smoothing(variant=a, beta=62); - / - / 33.00",
            "house; nesterov-smoothing(beta=2.5); - / - / 30.47",
            "house; variable-smoothing(alpha=400, beta=400); - / - / 32.67")) {
      String[] cells = line.split("; ", -1);
      studio.row(
          cells[0],
          cells[1],
          haar(studio.run, studio.image("standard/" + cells[0] + ".png"), cells[1]),
          cells[2]);
    }
  }

  /**
   * The unknowns are the coefficients, as in the paper, so that their norm is taken by its prox.
   */
  private static String haar(Run run, Image clean, String method) {
    Shape shape = Shape.of(clean.rows(), clean.width());
    double[] bell =
        IntStream.rangeClosed(-4, 4).mapToDouble(k -> Math.exp(-k * k / 32.0)).toArray();
    double total = Math.pow(Arrays.stream(bell).sum(), 2);
    double[] kernel =
        IntStream.range(0, 81).mapToDouble(i -> bell[i / 9] * bell[i % 9] / total).toArray();
    Operator blur =
        run.operator(
            Call.of("convolution").with("kernel", new Tensor(Shape.of(9, 9), kernel)), shape);
    Operator wavelet = run.operator(Call.of("wavelet"), shape);
    double[] data = new double[shape.size()];
    blur.apply(clean.samples(), data);
    Random random = new Random(0);
    Arrays.setAll(data, i -> data[i] + 1e-3 * random.nextGaussian());

    double[] truth = new double[data.length];

    wavelet.apply(clean.samples(), truth);
    Variable x =
        Variable.of("x", shape)
            .withFunction(run.function(Call.of("l1_norm").with("weights", 1e-4), shape));
    Link link = Link.of(Operators.compose(blur, Operators.adjoint(wavelet)), x);
    Problem problem =
        Problem.of(
            List.of(x),
            List.of(Term.of("misfit", run.function("l1_norm", shape), link).minus(data)));
    return IntStream.of(300, 500, 1000)
        .mapToObj(
            steps -> run.solve(problem, null, Studio.printed(method, steps)).point().value("x"))
        .map(
            found ->
                Studio.format(
                    "%.2f", 10 * Math.log10(truth.length / Fidelity.squaredDistance(found, truth))))
        .collect(Collectors.joining(" / "));
  }
}
