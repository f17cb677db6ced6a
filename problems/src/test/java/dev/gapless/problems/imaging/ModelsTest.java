package dev.gapless.problems.imaging;

import static dev.gapless.problems.imaging.Explicit.PIXELS;
import static dev.gapless.problems.imaging.Explicit.ROWS;
import static dev.gapless.problems.imaging.Explicit.WIDTH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gapless.api.Call;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.operator.Operator;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each family against the same model from explicit matrices, with a bound that is true. */
class ModelsTest {
  private static final double[] KERNEL = {0.05, 0.2, 0, 0.1, 0.4, 0.05, 0, 0.05, 0.15};
  private static final int[] ALL = IntStream.range(0, PIXELS).toArray();
  private static final int[] SOME =
      IntStream.range(0, PIXELS).filter(i -> i * i % 5 == 1 || i == 31).toArray();

  private final Engine engine = new Engine(new ClassPathCatalog(), 1);
  private final Run run = engine.open(Settings.defaults());
  private final double[] picture = Explicit.picture();
  private final Image grey = Image.grey(ROWS, WIDTH, picture);

  @AfterEach
  void close() {
    run.close();
    engine.close();
  }

  private void agree(double optimum, String family, Image input, Map<String, ?> options) {
    Result result =
        engine
            .solve(
                family, Source.of("input", input), options, Settings.defaults().withTolerance(1e-5))
            .result();
    assertEquals(Status.OPTIMAL, result.status());
    assertEquals(optimum, result.objective(), 2e-5 * optimum);
    double bound = result.certificate().bound().orElseThrow();
    assertTrue(bound <= optimum * (1 + 2e-7), bound + " is above " + optimum);
  }

  private static Call function(String fidelity) {
    return Call.of(fidelity.equals("squared") ? "sum_squares" : fidelity + "_norm");
  }

  private static double weight(String fidelity, double kappa) {
    return fidelity.equals("squared") ? kappa / 2 : kappa;
  }

  @ParameterizedTest
  @CsvSource({
    "squared, 12, -9",
    "squared, 12, 0.4",
    "l1, 1.2, -9",
    "l1, 1.2, 0.4",
    "l2, 5, -9",
    "l2, 5, 0.4"
  })
  void denoise(String fidelity, double kappa, double lower) {
    double optimum =
        Explicit.optimum(
            run,
            "box(lower=" + lower + ")",
            weight(fidelity, kappa),
            function(fidelity),
            Explicit.selection(ALL),
            picture);
    Map<String, Object> options = new HashMap<>(Map.of("fidelity", fidelity, "kappa", kappa));
    if (lower > 0) {
      options.put("lower", lower);
    }
    agree(optimum, "denoise", grey, options);
  }

  @Test
  void theChannelsOfAColourImageShareOneGradient() {
    double[] planes =
        IntStream.range(0, 3 * PIXELS)
            .mapToDouble(i -> picture[i * (1 + i / PIXELS) % PIXELS])
            .toArray();
    double[] samples = new double[planes.length];
    Arrays.setAll(samples, i -> planes[i / WIDTH % 3 * PIXELS + i / WIDTH / 3 * WIDTH + i % WIDTH]);
    Matrix identity = Operator.identity(Shape.of(planes.length)).matrix().orElseThrow();
    double optimum = Explicit.optimum(run, "zero", 5, function("squared"), identity, planes);
    agree(optimum, "denoise", Image.of(1, ROWS, 3, WIDTH, samples), Map.of("kappa", 10));
  }

  @ParameterizedTest
  @CsvSource({
    "squared, 200, reflect",
    "squared, 200, periodic",
    "l1, 4, reflect",
    "l2, 20, periodic"
  })
  void deblur(String fidelity, double kappa, String border) {
    Matrix blur = Explicit.blur(KERNEL, border.equals("periodic"));
    Map<String, Object> options =
        new HashMap<>(
            Map.of(
                "fidelity",
                fidelity,
                "kappa",
                kappa,
                "border",
                border,
                "kernel",
                new Tensor(Shape.of(3, 3), KERNEL)));
    double weight = weight(fidelity, kappa);
    agree(
        Explicit.optimum(run, "zero", weight, function(fidelity), blur, picture),
        "deblur",
        grey,
        options);
    options.putAll(Map.of("lower", 0.3, "upper", 0.8));
    String box = "box(lower=0.3, upper=0.8)";
    agree(
        Explicit.optimum(run, box, weight, function(fidelity), blur, picture),
        "deblur",
        grey,
        options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "squared", "l1", "l2"})
  void inpaint(String fidelity) {
    double[] known = new double[PIXELS];
    Arrays.stream(SOME).forEach(i -> known[i] = 1);
    double[] values = Arrays.stream(SOME).mapToDouble(i -> picture[i]).toArray();
    boolean exact = fidelity.equals("exact");
    double optimum =
        Explicit.optimum(
            run,
            "zero",
            weight(fidelity, 6),
            exact ? Call.of("point") : function(fidelity),
            Explicit.selection(SOME),
            values);
    Map<String, Object> options =
        new HashMap<>(exact ? Map.of() : Map.of("fidelity", fidelity, "kappa", 6));
    agree(optimum, "inpaint", grey.withAlpha(known), options);
    options.put("mask", Image.grey(ROWS, WIDTH, Arrays.stream(known).map(v -> 1 - v).toArray()));
    agree(optimum, "inpaint", grey, options);
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 1.5", "true, 0", "true, 1.5"})
  void poissonWithZeroCounts(boolean blurred, double background) {
    double[] counts = Arrays.stream(picture).map(v -> Math.max(0, Math.rint(20 * v - 6))).toArray();
    assertTrue(Arrays.stream(counts).anyMatch(count -> count == 0));
    double[] offset = new double[PIXELS];
    Arrays.fill(offset, -background);
    Matrix matrix = blurred ? Explicit.blur(KERNEL, false) : Explicit.selection(ALL);
    double optimum =
        Explicit.optimum(
            run,
            "nonnegative",
            4,
            Call.of("kullback_leibler").with("counts", counts),
            matrix,
            offset);
    Map<String, Object> options = new HashMap<>(Map.of("kappa", 4, "background", background));
    if (blurred) {
      options.putAll(Map.of("kernel", new Tensor(Shape.of(3, 3), KERNEL), "border", "reflect"));
    }
    agree(optimum, "poisson", Image.grey(ROWS, WIDTH, counts), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "noisy", "squared", "l1", "l2"})
  void mri(String kind) {
    Matrix fourier = Explicit.fourier(SOME);
    double[] values = new double[fourier.rows()];
    run.operator(fourier).apply(Arrays.copyOf(picture, 2 * PIXELS), values);
    Image blank = Image.of(1, ROWS, 2, WIDTH, new double[2 * PIXELS]);
    double[] parts = new double[2 * PIXELS];
    for (int k = 0; k < values.length; k++) {
      parts[blank.index(SOME[k / 2], k % 2)] = values[k];
    }
    Image data = blank.withSamples(parts);
    if (kind.equals("exact") || kind.equals("noisy")) {
      double noise = kind.equals("exact") ? 0 : 0.02;
      Call ball = Call.of("l2_ball").with("radius", noise * Math.sqrt(values.length));
      agree(
          Explicit.optimum(run, "zero", 1, ball, fourier, values),
          "mri",
          data,
          Map.of("noise", noise));
    } else {
      int[] pairs = IntStream.range(0, values.length).map(k -> k / 2).toArray();
      Call measure = kind.equals("l1") ? Call.of("l21_norm").with("groups", pairs) : function(kind);
      double optimum = Explicit.optimum(run, "zero", weight(kind, 3), measure, fourier, values);
      agree(optimum, "mri", data, Map.of("kappa", 3, "fidelity", kind));
    }
  }

  /** Two pixels that are 1 apart have a closed form: each moves by the penalty's slope over κ. */
  @ParameterizedTest
  @CsvSource({
    "tv, 0.9",
    "anisotropic-tv, 0.9",
    "huber-tv(delta=0.2), 0.8",
    "hessian-schatten, 1.6",
    "tgv(alpha=0.25), 0.475",
    "'wavelet(levels=1)', 1.31421356237"
  })
  void eachRegularizerIsItsFormula(String regularizer, double optimum) {
    agree(
        optimum,
        "denoise",
        Image.grey(1, 2, new double[] {0, 1}),
        Map.of("kappa", 10, "regularizer", regularizer));
  }

  /** With three equal channels every coupled penalty is √3 times the grey one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "tv",
        "anisotropic-tv",
        "tgv",
        "hessian-schatten",
        "hessian-schatten(norm=frobenius)",
        "wavelet"
      })
  void everyRegularizerCouplesTheChannels(String regularizer) {
    double[] samples = new double[3 * PIXELS];
    Arrays.setAll(samples, i -> picture[i / WIDTH / 3 * WIDTH + i % WIDTH]);
    Map<String, ?> options = Map.of("kappa", 10 * Math.sqrt(3), "regularizer", regularizer);
    double optimum =
        engine
            .solve(
                "denoise",
                Source.of("grey", grey),
                options,
                Settings.defaults().withTolerance(1e-7))
            .result()
            .objective();
    agree(
        Math.sqrt(3) * optimum,
        "denoise",
        Image.of(1, ROWS, 3, WIDTH, samples),
        Map.of("kappa", 10, "regularizer", regularizer));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "anisotropic-tv", "huber-tv", "tgv", "hessian-schatten"})
  void aVolumeOfOneRowInEachSliceIsAPicture(String regularizer) {
    Map<String, ?> options = Map.of("kappa", 10, "regularizer", regularizer);
    double optimum =
        engine
            .solve(
                "denoise",
                Source.of("grey", grey),
                options,
                Settings.defaults().withTolerance(1e-7))
            .result()
            .objective();
    agree(optimum, "denoise", Image.of(ROWS, 1, 1, WIDTH, picture), options);
  }
}
