package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.data.Source;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Task;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A family that minimises {@code κ Ψ(Ku − c) + R(u)} over images. A subclass gives the first term;
 * the regulariser, the choice of κ, simulation, measures of quality and output are done here.
 */
public abstract class ImageFamily implements Family {
  private final List<Parameter> parameters;

  /** A family with these options of its own. */
  protected ImageFamily(List<Parameter> own) {
    List<Parameter> all = new ArrayList<>();
    all.add(
        Parameter.number("kappa", "the weight of the data: larger keeps more detail and more noise")
            .positive()
            .optional());
    all.addAll(own);
    all.addAll(
        List.of(
            Parameter.of(Parameter.Type.CALL, "regularizer", "R; see gapless list regularizers")
                .orElse("tv"),
            Parameter.of(Parameter.Type.SOURCE, "reference", "a clean image, for PSNR and SSIM")
                .optional(),
            Parameter.choice(
                "depth", "the bits of each sample that is written", "same", "8", "16", "float"),
            Parameter.flag(
                "simulate", "take INPUT as clean: degrade it, restore that, and compare"),
            Parameter.integer("seed", "with --simulate, the seed of the noise and the mask")
                .orElse(0),
            Parameter.text("save-data", "with --simulate, a file to write the degraded data to")
                .optional()));
    parameters = List.copyOf(all);
  }

  /**
   * Checks the input and the options.
   *
   * @param input the measured data, or where there is a simulation the clean image
   */
  protected abstract Observation observe(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context);

  /** What is minimised, and what the family's own options mean in it. */
  protected abstract String model();

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public final String formula() {
    return model()
        + """

        Pixels run from 0 to 1. R is the total variation unless --regularizer names another: the sum
        over pixels of the length of the forward differences, which are 0 across the last row and
        column. The channels of a colour image share one length.""";
  }

  @Override
  public final double tolerance() {
    return 1e-4;
  }

  @Override
  public final List<String> outputs() {
    return List.of("png", "tif", "tiff", "jpg", "jpeg", "npy", "cfl");
  }

  @Override
  public final Task read(Source source, Arguments arguments, Context context) {
    Penalty penalty = Penalty.of(arguments.call("regularizer"), context);
    Image input = context.read(source, Image.class, Arguments.NONE);
    boolean simulated = arguments.flag("simulate");
    if (arguments.has("save-data") && !simulated) {
      throw new InputException("--save-data writes what --simulate makes; give both");
    }
    Observation observation;
    try {
      Simulation simulation = simulated ? new Simulation(arguments.integer("seed")) : null;
      observation = observe(input, Optional.ofNullable(simulation), arguments, context);
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith("row ")
              || String.valueOf(e.getMessage()).startsWith("slice ")
          ? e.at(source.name())
          : e;
    }
    Image reference = simulated ? input : null;
    if (arguments.has("reference")) {
      reference = context.read(arguments.source("reference"), Image.class, Arguments.NONE);
      Shape wanted = Pictures.magnitude(observation.start()).shape();
      if (!Pictures.magnitude(reference).shape().equals(wanted)) {
        throw new InputException(
            arguments.source("reference")
                + ": the reference is "
                + Pictures.describe(reference)
                + ", but the image is "
                + Pictures.describe(observation.start()));
      }
    }
    Encoding encoding = new Encoding(arguments.text("depth"), input.arrayShape().isPresent());
    if (arguments.has("save-data")) {
      Path file = Path.of(arguments.text("save-data"));
      context.write(file, encoding.data(observation, Source.file(file).extension()));
    }
    return new Restoration(observation, penalty, reference, encoding, arguments);
  }

  /**
   * Which pixels of an image a mask marks: those that are nearer to its largest value than to 0.
   */
  protected static boolean[] readMask(Source source, Image image, Context context) {
    Image mask = Pictures.magnitude(context.read(source, Image.class, Arguments.NONE));
    if (mask.width() != image.width()
        || mask.rows() != image.rows()
        || (mask.slices() != 1 && mask.slices() != image.slices())) {
      throw new InputException(source + ": the mask has " + mask + ", but the image has " + image);
    }
    double half = Arrays.stream(mask.samples()).map(Math::abs).max().orElseThrow() / 2;
    double[] alpha = mask.alpha().orElse(null);
    boolean[] marked = new boolean[image.pixels()];
    for (int p = 0; p < marked.length; p++) {
      int own = p % mask.pixels();
      for (int c = 0; c < mask.channels() && (alpha == null || alpha[own] > 0.5); c++) {
        marked[p] |= Math.abs(mask.samples()[mask.index(own, c)]) > half;
      }
    }
    return marked;
  }

  /** A number with a few digits, for formulas and facts. */
  protected static String show(double value) {
    return Pictures.number(value);
  }
}
