package dev.gapless.problems.mri;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Family;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.DataTerm;
import dev.gapless.kit.imaging.Discrepancy;
import dev.gapless.kit.imaging.Fidelity;
import dev.gapless.kit.imaging.ImageFamily;
import dev.gapless.kit.imaging.Observation;
import dev.gapless.kit.imaging.Simulation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code R(u)} with {@code ‖MFu − c‖₂} within the noise, or {@code κ Ψ(MFu − c) + R(u)}. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "mri",
    summary = "rebuild an image from some of its Fourier coefficients")
public final class Mri extends ImageFamily {
  /** The family. */
  public Mri() {
    super(
        List.of(
            Parameter.of(
                    Parameter.Type.SOURCE,
                    "mask",
                    "not 0 where a coefficient was measured (default where c is not 0)")
                .optional(),
            Parameter.number(
                    "noise",
                    "the standard deviation of each real and imaginary part; --simulate adds it")
                .atLeast(0)
                .orElse(0),
            Parameter.choice(
                "layout",
                "corner: c = fft(u); shifted: fftshift(fft(u)); centred, as in BART: fftshift(fft(ifftshift(u)));"
                    + " auto: corner or centred, by where c is largest",
                "auto",
                "centred",
                "shifted",
                "corner"),
            Parameter.flag("real", "the image is real, not complex"),
            Fidelity.CHOICE,
            Parameter.number(
                    "sampled", "with --simulate and no mask, the share of coefficients to keep")
                .between(0.001, 1)
                .orElse(0.25)));
  }

  @Override
  protected String model() {
    return """
        minimise R(u) with l2_norm(M F u - c) <= noise sqrt(2 m), for m measured coefficients c of the
        unitary Fourier transform F; or, with --kappa, minimise kappa Psi(M F u - c) + R(u).
        The image is complex. Array files get it as it is, and pictures get its magnitude.""";
  }

  @Override
  protected Observation observe(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context) {
    if (input.channels() == 3 || (simulation.isEmpty() && !input.isComplex())) {
      throw new InputException(
          simulation.isPresent()
              ? "an MR image is grey or complex, but this one has colours"
              : "mri takes complex Fourier data, from .npy or .cfl; --simulate makes them from an image");
    }
    if (Fidelity.of(arguments) != Fidelity.SQUARED && !arguments.has("kappa")) {
      throw new InputException(
          "--fidelity needs --kappa here: without it the data are a constraint");
    }
    String named = arguments.text("layout");
    KSpace space =
        new KSpace(
            input,
            named.equals("auto")
                ? simulation.isPresent() ? "centred" : KSpace.layoutOf(input)
                : named);
    boolean[] mask =
        arguments.has("mask")
            ? readMask(arguments.source("mask"), input, context)
            : simulation
                .map(s -> space.randomMask(arguments.number("sampled"), s))
                .orElseGet(() -> KSpace.support(input));
    if (IntStream.range(0, mask.length).noneMatch(p -> mask[p])) {
      throw new InputException("no Fourier coefficient is marked as measured");
    }
    Image data =
        simulation
            .map(s -> space.measure(input, mask, arguments.number("noise"), s, context))
            .orElse(input);
    Samples samples = space.samples(data, mask);
    Image like = KSpace.blank(data, arguments.flag("real") ? 1 : 2);
    double[] zeroFilled = new double[like.shape().size()];
    samples.operator(like, context).adjoint(samples.values(), zeroFilled);
    return new Scan(data, like.withSamples(zeroFilled), samples, space.layout(), arguments);
  }

  private record Scan(Image data, Image start, Samples samples, String layout, Arguments arguments)
      implements Observation {
    @Override
    public Map<String, String> facts() {
      int count = samples.values().length / 2;
      return Map.of(
          "samples",
          String.format(
              Locale.ROOT,
              "%d, %.1f%%, in the %s layout",
              count,
              100.0 * count / data.pixels(),
              layout));
    }

    @Override
    public DataTerm term(Variable image, boolean keepsRange, Context context) {
      Link link = Link.of(samples.operator(start, context), image);
      double radius = arguments.number("noise") * Math.sqrt(samples.values().length);
      Fidelity fidelity = Fidelity.of(arguments);
      return new DataTerm() {
        @Override
        public Problem at(double kappa) {
          if (Double.isFinite(kappa) && fidelity != Fidelity.L1) {
            return Problem.of(
                List.of(image), List.of(fidelity.term(kappa, link, samples.values(), context)));
          }
          // The l1 norm of complex numbers adds their moduli.
          Call call =
              Double.isFinite(kappa)
                  ? Call.of("l21_norm").with("weights", kappa)
                  : Call.of("l2_ball").with("radius", radius);
          ConvexFunction function =
              context.function(call, Shape.of(samples.values().length / 2, 2));
          return Problem.of(
              List.of(image), List.of(Term.of("data", function, link).minus(samples.values())));
        }

        @Override
        public String formula(double kappa, String penalty) {
          if (Double.isFinite(kappa)) {
            return fidelity.formula(kappa, "M F u - c") + " + " + penalty;
          }
          return penalty
              + (radius > 0 ? ", with l2_norm(M F u - c) <= " + show(radius) : ", with M F u = c");
        }

        @Override
        public Weight choose(Discrepancy search) {
          return new Weight(Double.POSITIVE_INFINITY, "a constraint");
        }
      };
    }
  }
}
