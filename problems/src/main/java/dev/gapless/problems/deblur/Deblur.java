package dev.gapless.problems.deblur;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Family;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.Blur;
import dev.gapless.kit.imaging.DataTerm;
import dev.gapless.kit.imaging.Discrepancy;
import dev.gapless.kit.imaging.Fidelity;
import dev.gapless.kit.imaging.ImageFamily;
import dev.gapless.kit.imaging.Limits;
import dev.gapless.kit.imaging.Noise;
import dev.gapless.kit.imaging.Observation;
import dev.gapless.kit.imaging.Simulation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code κ Ψ(Hu − c) + R(u)}, for a known blur {@code H}. */
@NullMarked
@Component(service = Family.class)
@Plugin(kind = Kind.FAMILY, name = "deblur", summary = "undo a known blur in an image or a volume")
public final class Deblur extends ImageFamily {
  private static final double L1_KAPPA = 15;

  /** The family. */
  public Deblur() {
    super(
        Stream.concat(
                Blur.OPTIONS.stream(),
                Stream.of(
                    Fidelity.CHOICE, Noise.LEVEL, Simulation.IMPULSES, Limits.LOWER, Limits.UPPER))
            .toList());
  }

  @Override
  protected String model() {
    return """
        minimise kappa Psi(H u - c) + R(u) for the blurred image c. H is the convolution that one of
        --kernel, --gaussian, --motion and --disc gives.
        Without --kappa, it is chosen so that H u - c is as large as the noise; for l1 it is 15.""";
  }

  @Override
  protected Observation observe(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context) {
    Blur blur =
        Blur.of(arguments, input, context)
            .orElseThrow(
                () ->
                    new InputException(
                        "name the blur: give --kernel, --gaussian, --motion or --disc"));
    Image data =
        simulation
            .map(s -> s.noisy(input.withSamples(blur.apply(input, context)), arguments, 0.01))
            .orElse(input);
    return new Blurred(data, blur, Fidelity.of(arguments), Limits.of(arguments), arguments);
  }

  private record Blurred(
      Image data, Blur spread, Fidelity fidelity, Limits limits, Arguments arguments)
      implements Observation {
    @Override
    public Map<String, String> facts() {
      return Map.of("blur", spread.toString());
    }

    @Override
    public Optional<Blur> blur() {
      return Optional.of(spread);
    }

    @Override
    public DataTerm term(Variable image, boolean keepsRange, Context context) {
      Link link = Link.of(spread.operator(image.shape(), context), image);
      List<Variable> variables = List.of(limits.restrict(image, context));
      double[] samples = data.samples();
      return new DataTerm() {
        @Override
        public Problem at(double kappa) {
          return with(fidelity, kappa);
        }

        private Problem with(Fidelity measure, double kappa) {
          return Problem.of(variables, List.of(measure.term(kappa, link, samples, context)));
        }

        @Override
        public String formula(double kappa, String penalty) {
          return fidelity.formula(kappa, "H u - c") + " + " + penalty + limits.formula();
        }

        @Override
        public Weight choose(Discrepancy search) {
          if (fidelity == Fidelity.L1) {
            return new Weight(L1_KAPPA, "the default for l1");
          }
          return fidelity.meet(
              Noise.of(data, arguments),
              samples.length,
              5 / Math.sqrt(data.channels()),
              search,
              kappa -> with(Fidelity.SQUARED, kappa),
              u -> Fidelity.misfit(link.operator(), u, samples));
        }
      };
    }
  }
}
