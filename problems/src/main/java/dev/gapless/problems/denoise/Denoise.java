package dev.gapless.problems.denoise;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Family;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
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
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code κ Ψ(u − c) + R(u)}. With squares and the total variation, this is the model of Rudin,
 * Osher and Fatemi (1992).
 */
@NullMarked
@Component(service = Family.class)
@Plugin(kind = Kind.FAMILY, name = "denoise", summary = "remove noise from an image or a volume")
public final class Denoise extends ImageFamily {
  private static final double L1_KAPPA = 1.5;

  /** The family. */
  public Denoise() {
    super(List.of(Fidelity.CHOICE, Noise.LEVEL, Simulation.IMPULSES, Limits.LOWER, Limits.UPPER));
  }

  @Override
  protected String model() {
    return """
        minimise kappa Psi(u - c) + R(u) for the noisy image c.
        Without --kappa, it is chosen so that u - c is as large as the noise; for l1 it is 1.5.
        With squares, scikit-image's denoise_tv_chambolle has weight = 1/kappa.""";
  }

  @Override
  protected Observation observe(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context) {
    Image data = simulation.map(s -> s.noisy(input, arguments, 0.1)).orElse(input);
    return new Noisy(data, Fidelity.of(arguments), Limits.of(arguments), arguments);
  }

  private record Noisy(Image data, Fidelity fidelity, Limits limits, Arguments arguments)
      implements Observation {
    @Override
    public DataTerm term(Variable image, boolean keepsRange, Context context) {
      double[] samples = data.samples();
      return new DataTerm() {
        @Override
        public Problem at(double kappa) {
          if (!keepsRange && fidelity != Fidelity.SQUARED) {
            // Nothing then limits the image, and as a term the fidelity lends its room to the
            // repair of a bound.
            Link itself = Link.of(Operator.identity(image.shape()), image);
            return Problem.of(
                List.of(limits.restrict(image, context)),
                List.of(fidelity.term(kappa, itself, samples, context)));
          }
          Limits held = fidelity == Fidelity.L1 ? limits.around(samples) : limits;
          return fidelity.direct(kappa, image, samples, null, held, context);
        }

        @Override
        public String formula(double kappa, String penalty) {
          return fidelity.formula(kappa, "u - c") + " + " + penalty + limits.formula();
        }

        @Override
        public Weight choose(Discrepancy search) {
          if (fidelity == Fidelity.L1) {
            return new Weight(L1_KAPPA, "the default for l1");
          }
          return fidelity.meet(
              Noise.of(data, arguments),
              samples.length,
              1.2 / Math.sqrt(data.channels()),
              search,
              kappa -> Fidelity.SQUARED.direct(kappa, image, samples, null, limits, context),
              u -> Fidelity.squaredDistance(u, samples));
        }
      };
    }
  }
}
