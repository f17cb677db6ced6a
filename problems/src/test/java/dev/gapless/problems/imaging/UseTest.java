package dev.gapless.problems.imaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.Settings;
import dev.gapless.api.Shape;
import dev.gapless.api.Status;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Image.Depth;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.impl.Engine;
import dev.gapless.impl.catalog.ClassPathCatalog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user of the imaging families sees: defaults, files, measures and errors. */
class UseTest {
  private static final Settings DEFAULT =
      Settings.defaults().withTolerance(1e-4).withMaxIterations(20_000);

  private final Engine engine = new Engine(new ClassPathCatalog(new Energy()), 2);
  private final Image clean = scene(45, 64);
  @TempDir Path folder;

  /** A regulariser from outside: {@code ‖u‖₂²}. */
  @Plugin(kind = Kind.REGULARIZER, name = "energy", summary = "the sum of squares")
  public static final class Energy implements Regularizer {
    @Override
    public Problem create(Variable image, Arguments arguments, Context context) {
      Link itself = Link.of(Operator.identity(image.shape()), image);
      return Problem.of(
          List.of(image),
          List.of(Term.of("energy", context.function("sum_squares", image.shape()), itself)));
    }
  }

  @AfterEach
  void close() {
    engine.close();
  }

  private static Image scene(int rows, int width) {
    double[] samples = new double[rows * width];
    Arrays.setAll(
        samples,
        i ->
            Math.hypot(Math.floorDiv(i, width) - 20, i % width - 25) < 13
                ? 0.75
                : 0.25 + 0.3 * (i % width) / width);
    return Image.grey(rows, width, samples).withDepth(Depth.UINT8);
  }

  private Outcome solve(String family, Object input, String options, Settings settings) {
    Source source = input instanceof Path file ? Source.file(file) : Source.of("input", input);
    return engine.solve(family, source, Call.parse("of(" + options + ")").arguments(), settings);
  }

  private Outcome solve(String family, Object input, String options) {
    return solve(family, input, options, DEFAULT);
  }

  private static double number(Outcome outcome, String key) {
    return ((Number) outcome.json().get(key)).doubleValue();
  }

  private String refusal(String family, Image input, Map<String, ?> options) {
    return assertThrows(
            InputException.class,
            () -> engine.solve(family, Source.of("input", input), options, DEFAULT))
        .getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "denoise; seed=1",
        "denoise; fidelity=l2",
        "denoise; fidelity=l1, impulses=0.2",
        "denoise; regularizer=tgv",
        "denoise; regularizer=wavelet",
        "denoise; regularizer=hessian-schatten",
        "deblur; gaussian=1.5",
        "deblur; motion=7, angle=30",
        "deblur; disc=2.5, border=periodic, lower=0, upper=1",
        "inpaint; seed=2",
        "inpaint; noise=0.05",
        "mri; sampled=0.3",
        "mri; noise=0.01, real=true, layout=corner",
        "poisson; peak=20",
        "poisson; gaussian=1, background=2, border=open"
      })
  void everyFamilyImprovesItsInputWithNothingToTune(String family, String options) {
    Outcome outcome = solve(family, clean, "simulate=true, " + options);
    assertEquals(Status.OPTIMAL, outcome.result().status());
    assertTrue(
        number(outcome, "psnr") > number(outcome, "input_psnr") + 3, outcome.facts().toString());
    assertEquals(5, outcome.exhibits().size());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.08})
  void theChosenKappaLeavesAResidualAsLargeAsTheNoise(double deviation) {
    Random random = new Random(4);
    double[] noisy =
        Arrays.stream(scene(90, 90).samples())
            .map(v -> v + deviation * random.nextGaussian())
            .toArray();
    Outcome outcome = solve("denoise", Image.grey(90, 90, noisy), "");
    double[] answer = ((Image) outcome.output("npy")).samples();
    double residual =
        Math.sqrt(
            IntStream.range(0, noisy.length)
                .mapToDouble(i -> Math.pow(answer[i] - noisy[i], 2))
                .average()
                .orElseThrow());
    assertEquals(deviation, residual, 0.07 * deviation);
    assertTrue(outcome.facts().get("kappa").contains("discrepancy"));
  }

  @ParameterizedTest
  @CsvSource({
    "denoise, npy, kappa=9",
    "deblur, npy, 'disc=2, kappa=300'",
    "inpaint, npy, seed=0",
    "mri, npy, seed=0",
    "mri, cfl, seed=0"
  })
  void savedDataGiveTheSameProblem(String family, String extension, String options) {
    Path file = folder.resolve("data." + extension);
    Image colour = Image.of(1, 9, 3, 11, Arrays.copyOf(clean.samples(), 297));
    Outcome simulated =
        solve(
            family,
            family.equals("mri") ? scene(20, 18) : colour,
            options + ", simulate=true, save-data='" + file + "'");
    double objective = simulated.result().objective();
    assertEquals(objective, solve(family, file, options).result().objective(), 2e-4 * objective);
  }

  @Test
  void greyHolesAreSavedAsTransparency() {
    Path file = folder.resolve("holes.png");
    Outcome simulated = solve("inpaint", clean, "simulate=true, save-data='" + file + "'");
    Outcome again = solve("inpaint", file, "");
    assertEquals(simulated.facts().get("missing"), again.facts().get("missing"));
    assertTrue(
        Arrays.stream(((Image) again.output("png")).alpha().orElseThrow())
            .allMatch(opacity -> opacity == 1));
  }

  @Test
  void aCropOfASlantedBlurDoesNotRingAtItsBorders() {
    Image whole = scene(60, 60);
    double[] kernel = new double[49];
    double[] blurred = new double[30 * 30];
    double[] sharp = new double[30 * 30];
    for (int k = 0; k < 7; k++) {
      kernel[8 * k] = 1;
      for (int i = 0; i < blurred.length; i++) {
        int at = (12 + i / 30) * 60 + 20 + i % 30;
        blurred[i] += whole.samples()[at + 61 * (k - 3)] / 7;
        sharp[i] = whole.samples()[at];
      }
    }
    Map<String, Object> options =
        new HashMap<>(
            Map.of(
                "kernel",
                new Tensor(Shape.of(7, 7), kernel),
                "kappa",
                3000,
                "reference",
                Image.grey(30, 30, sharp)));
    Source input = Source.of("crop", Image.grey(30, 30, blurred));
    double open = number(engine.solve("deblur", input, options, DEFAULT), "psnr");
    options.put("border", "reflect");
    assertTrue(
        open > 38 && open > 10 + number(engine.solve("deblur", input, options, DEFAULT), "psnr"),
        "" + open);
  }

  @Test
  void depthAndAlphaAreKept() {
    Image input = clean.withDepth(Depth.UINT16).withAlpha(clean.samples());
    Image output = (Image) solve("denoise", input, "kappa=5").output("png");
    assertEquals(Depth.UINT16, output.depth());
    assertArrayEquals(clean.samples(), output.alpha().orElseThrow());
    assertEquals(
        Depth.FLOAT32,
        ((Image) solve("denoise", input, "kappa=5, depth=float").output("tif")).depth());
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 9", "9, 1", "2, 2"})
  void tinyAndFlatImagesAreSolved(int rows, int width) {
    for (Image image :
        List.of(scene(rows, width), Image.grey(rows, width, new double[rows * width]))) {
      for (String job :
          List.of(
              "denoise;",
              "denoise;fidelity=l1",
              "deblur;gaussian=2",
              "poisson;",
              "poisson;disc=1",
              "inpaint;simulate=on,missing=0",
              "mri;simulate=on")) {
        String[] words = job.split(";", -1);
        assertEquals(Status.OPTIMAL, solve(words[0], image, words[1]).result().status(), job);
      }
    }
  }

  @Test
  void qualityIsMeasuredAsDefined() {
    Image flat = Image.grey(8, 8, IntStream.range(0, 64).mapToDouble(i -> 0.4).toArray());
    Image brighter = flat.withSamples(IntStream.range(0, 64).mapToDouble(i -> 0.5).toArray());
    Outcome outcome =
        engine.solve(
            "denoise", Source.of("flat", flat), Map.of("kappa", 1, "reference", brighter), DEFAULT);
    assertEquals(20, number(outcome, "psnr"), 1e-9);
    assertEquals((0.4 + 1e-4) / (0.41 + 1e-4), number(outcome, "ssim"), 1e-9);
  }

  @Test
  void aPluginAddsARegularizer() {
    double[] answer =
        ((Image)
                solve("denoise", clean, "kappa=6, regularizer=energy", Settings.defaults())
                    .output("npy"))
            .samples();
    assertEquals(0.75 * clean.samples()[0], answer[0], 1e-3);
  }

  @Test
  void threadsChangeNoBit() {
    String options = "simulate=true, gaussian=1, kappa=200";
    Settings brief = DEFAULT.withMaxIterations(30).withMethod("halpern-admm");
    assertArrayEquals(
        solve("deblur", scene(260, 300), options, brief.withThreads(1)).result().point().value("u"),
        solve("deblur", scene(260, 300), options, brief.withThreads(2))
            .result()
            .point()
            .value("u"));
  }

  @Test
  void badInputIsNamed() {
    assertEquals(
        "data: the mask has 5 x 4 pixels, but the image has 64 x 45 pixels",
        refusal("inpaint", clean, Map.of("mask", scene(4, 5))));
    assertTrue(
        refusal("deblur", clean, Map.of("kernel", Tensor.of(1, -2, 1))).contains("sums to zero"));
    assertEquals(
        "input: row 1, column 2 is -3, but a count cannot be negative",
        refusal("poisson", Image.grey(1, 2, new double[] {2, -3}), Map.of()));
    assertTrue(refusal("deblur", clean, Map.of()).contains("name the blur"));
    assertTrue(refusal("deblur", clean, Map.of("disc", 2, "motion", 3)).contains("one blur"));
    assertTrue(refusal("deblur", clean, Map.of("disc", 500)).contains("far beyond"));
    assertTrue(refusal("inpaint", clean, Map.of()).contains("no alpha channel"));
    assertTrue(
        refusal("inpaint", clean.withAlpha(new double[clean.pixels()]), Map.of())
            .contains("every pixel"));
    assertTrue(refusal("mri", clean, Map.of()).contains("complex Fourier data"));
    assertTrue(
        refusal("denoise", clean, Map.of("reference", scene(4, 5)))
            .contains("the reference is 5 x 4"));
    assertTrue(refusal("denoise", clean, Map.of("regularizer", "tvg")).contains("did you mean"));
    assertTrue(
        refusal("denoise", clean, Map.of("lower", 1, "upper", 0)).contains("no pixel can be"));
  }

  @Test
  void helpSaysWhatKappaMeans() {
    String formula = engine.catalog().get(Family.class, "denoise").formula();
    assertTrue(
        formula.contains("kappa Psi(u - c) + R(u)") && formula.contains("weight = 1/kappa"),
        formula);
  }

  @ParameterizedTest
  @CsvSource({"barbara, 27042.6, 25.77", "boat, 24016.8, 27.95"})
  void thePublishedRofFiguresAreMet(String name, double objective, double psnr) {
    Path file =
        Path.of(System.getProperty("gapless.shared", ""), "data/images/standard", name + ".png");
    assumeTrue(Files.exists(file), "the standard images are absent");
    Outcome outcome = solve("denoise", file, "simulate=true, noise=0.1, kappa=16");
    assertEquals(objective, outcome.result().objective(), 0.005 * objective);
    assertEquals(psnr, number(outcome, "psnr"), 0.1);
  }
}
