package dev.gapless.problems.inpaint;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Family;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.DataTerm;
import dev.gapless.kit.imaging.Discrepancy;
import dev.gapless.kit.imaging.Fidelity;
import dev.gapless.kit.imaging.ImageFamily;
import dev.gapless.kit.imaging.Limits;
import dev.gapless.kit.imaging.Noise;
import dev.gapless.kit.imaging.Observation;
import dev.gapless.kit.imaging.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code R(u)} with {@code u = c} on the known pixels, or {@code κ Ψ(u − c) + R(u)} on them. */
@NullMarked
@Component(service = Family.class)
@Plugin(kind = Kind.FAMILY, name = "inpaint", summary = "fill in the missing pixels of an image")
public final class Inpaint extends ImageFamily {
  private static final double L1_KAPPA = 3;

  /** The family. */
  public Inpaint() {
    super(
        List.of(
            Parameter.of(
                    Parameter.Type.SOURCE,
                    "mask",
                    "an image that is white where pixels are missing (default the transparent pixels)")
                .optional(),
            Parameter.flag("invert-mask", "the mask is white where pixels are known"),
            Fidelity.CHOICE,
            Parameter.number(
                    "noise",
                    "the standard deviation of the known pixels' noise; --simulate adds it")
                .atLeast(0)
                .optional(),
            Parameter.number("missing", "with --simulate and no mask, the share of pixels to drop")
                .between(0, 1)
                .orElse(0.5),
            Simulation.IMPULSES,
            Limits.LOWER,
            Limits.UPPER));
  }

  @Override
  protected String model() {
    return """
        minimise R(u) with u = c on the known pixels; or, with --kappa, --noise or --fidelity l1,
        minimise kappa Psi(u - c) + R(u), where Psi counts the known pixels alone.
        With --noise, kappa is chosen so that u - c is as large as the noise; for l1 it is 3.""";
  }

  @Override
  protected Observation observe(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context) {
    boolean[] missing = missing(input, simulation, arguments, context);
    Image data = simulation.map(s -> s.noisy(input, arguments, 0)).orElse(input);
    boolean[] known = new boolean[data.samples().length];
    double[] shown = new double[known.length];
    double[] opacity = new double[missing.length];
    for (int p = 0; p < missing.length; p++) {
      opacity[p] = missing[p] ? 0 : 1;
      for (int c = 0; c < data.channels() && !missing[p]; c++) {
        known[data.index(p, c)] = true;
        shown[data.index(p, c)] = data.samples()[data.index(p, c)];
      }
    }
    if (Arrays.stream(opacity).sum() == 0) {
      throw new InputException("every pixel is missing, so there is nothing to fill them from");
    }
    Image start = data.withSamples(Filling.smooth(data.shape(), shown, known));
    if (input.alpha().isPresent() && !arguments.has("mask")) {
      double[] alpha = input.alpha().get();
      start = start.withAlpha(Arrays.stream(alpha).map(own -> own == 0 ? 1 : own).toArray());
    }
    return new Holes(data.withSamples(shown).withAlpha(opacity), start, known, arguments);
  }

  private static boolean[] missing(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context) {
    boolean[] missing =
        arguments.has("mask")
            ? readMask(arguments.source("mask"), input, context)
            : new boolean[input.pixels()];
    if (!arguments.has("mask") && simulation.isEmpty() && input.alpha().isEmpty()) {
      throw new InputException(
          "the image has no alpha channel; give --mask, white where pixels are missing");
    }
    for (int p = 0; p < missing.length; p++) {
      if (arguments.has("mask")) {
        missing[p] ^= arguments.flag("invert-mask");
      } else {
        missing[p] =
            simulation.isPresent()
                ? simulation.get().happens(arguments.number("missing"))
                : input.alpha().orElseThrow()[p] == 0;
      }
    }
    if (IntStream.range(0, missing.length).noneMatch(p -> missing[p])) {
      context.warn("no pixel is marked as missing");
    }
    return missing;
  }

  private static final class Holes implements Observation {
    private final Image data;
    private final Image start;
    private final boolean[] known;
    private final double[] values;
    private final Fidelity fidelity;
    private final Limits limits;
    private final Arguments arguments;
    private final boolean noisy;

    Holes(Image data, Image start, boolean[] known, Arguments arguments) {
      this.data = data;
      this.start = start;
      this.known = known;
      this.arguments = arguments;
      values =
          IntStream.range(0, known.length)
              .filter(i -> known[i])
              .mapToDouble(i -> data.samples()[i])
              .toArray();
      fidelity = Fidelity.of(arguments);
      limits = Limits.of(arguments);
      noisy = arguments.has("noise") && arguments.number("noise") > 0;
      for (int i = 0;
          i < known.length && !noisy && !arguments.has("kappa") && fidelity != Fidelity.L1;
          i++) {
        if (known[i] && limits.clip(data.samples()[i]) != data.samples()[i]) {
          throw new InputException(
              data.place(i)
                  + " is "
                  + show(data.samples()[i])
                  + ", outside the limits; --kappa lets it move");
        }
      }
    }

    @Override
    public Image data() {
      return data;
    }

    @Override
    public Image start() {
      return start;
    }

    @Override
    public Image given() {
      return data;
    }

    @Override
    public Map<String, String> facts() {
      int count = data.pixels() - values.length / data.channels();
      return Map.of(
          "missing",
          String.format(Locale.ROOT, "%d pixels, %.1f%%", count, 100.0 * count / data.pixels()));
    }

    @Override
    public DataTerm term(Variable image, boolean keepsRange, Context context) {
      Limits held = keepsRange ? limits.around(values) : limits;
      double[] samples = data.samples();
      return new DataTerm() {
        @Override
        public Problem at(double kappa) {
          return fidelity.direct(kappa, image, samples, known, held, context);
        }

        @Override
        public String formula(double kappa, String penalty) {
          return Double.isInfinite(kappa)
              ? penalty + ", with u = c on the known pixels" + limits.formula()
              : fidelity.formula(kappa, "known(u - c)") + " + " + penalty + limits.formula();
        }

        @Override
        public Weight choose(Discrepancy search) {
          if (fidelity == Fidelity.L1 || !noisy) {
            return fidelity == Fidelity.L1
                ? new Weight(L1_KAPPA, "the default for l1")
                : new Weight(Double.POSITIVE_INFINITY, "exact");
          }
          return fidelity.meet(
              Noise.of(data, arguments),
              values.length,
              1.5 / Math.sqrt(data.channels()),
              search,
              kappa -> Fidelity.SQUARED.direct(kappa, image, samples, known, held, context),
              u ->
                  IntStream.range(0, u.length)
                      .mapToDouble(i -> known[i] ? Math.pow(u[i] - samples[i], 2) : 0)
                      .sum());
        }
      };
    }
  }
}
