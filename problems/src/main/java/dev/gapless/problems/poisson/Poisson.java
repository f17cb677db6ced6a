package dev.gapless.problems.poisson;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Family;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.problem.Link;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Term;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.Blur;
import dev.gapless.kit.imaging.DataTerm;
import dev.gapless.kit.imaging.Discrepancy;
import dev.gapless.kit.imaging.ImageFamily;
import dev.gapless.kit.imaging.Limits;
import dev.gapless.kit.imaging.Observation;
import dev.gapless.kit.imaging.Simulation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code κ KL(c, Hu + b) + R(u)} over {@code u ≥ 0}, for photon counts {@code c}. */
@NullMarked
@Component(service = Family.class)
@Plugin(
    kind = Kind.FAMILY,
    name = "poisson",
    summary = "restore an image from photon counts, perhaps blurred")
public final class Poisson extends ImageFamily {
  private static final double SIMULATED_PEAK = 50;

  /** The family. */
  public Poisson() {
    super(
        Stream.concat(
                Blur.OPTIONS.stream(),
                Stream.of(
                    Parameter.number(
                            "background", "the mean count that every pixel gets beside the image's")
                        .atLeast(0)
                        .orElse(0),
                    Parameter.number(
                            "peak",
                            "the count of a white pixel (default the stored values are counts; 50 with --simulate)")
                        .positive()
                        .optional(),
                    Parameter.number("upper", "the greatest value of a pixel, in counts")
                        .positive()
                        .optional()))
            .toList());
  }

  @Override
  protected String model() {
    return """
        minimise kappa sum(m - c + c log(c/m)) + R(u) over u >= 0, with the means m = H u + background,
        for the counts c. Here u is in counts, and H is the blur, if one is given.
        Without --kappa, it is chosen so that the sum is as large as counts with these means make it.""";
  }

  @Override
  protected Observation observe(
      Image input, Optional<Simulation> simulation, Arguments arguments, Context context) {
    double usual = simulation.isPresent() ? SIMULATED_PEAK : input.depth().white();
    double peak = arguments.has("peak") ? arguments.number("peak") : usual;
    if (input.isComplex()) {
      throw new InputException("counts are real, but this image is complex");
    }
    for (int i = 0; i < input.samples().length; i++) {
      if (input.samples()[i] < 0) {
        throw new InputException(
            input.place(i)
                + " is "
                + show(input.samples()[i] * peak)
                + ", but a count cannot be negative");
      }
    }
    Optional<Blur> blur = Blur.of(arguments, input, context);
    if (blur.stream()
        .flatMapToDouble(own -> Arrays.stream(own.kernel().values()))
        .anyMatch(tap -> tap < 0)) {
      throw new InputException(
          blur.get().name() + ": a kernel for counts cannot have a negative entry");
    }
    double background = arguments.number("background");
    Image data = input;
    if (simulation.isPresent()) {
      double[] means = blur.map(own -> own.apply(input, context)).orElse(input.samples());
      data =
          input.withSamples(
              Arrays.stream(means)
                  .map(mean -> simulation.get().count(peak * mean + background) / peak)
                  .toArray());
    }
    double upper = arguments.has("upper") ? arguments.number("upper") : Double.POSITIVE_INFINITY;
    boolean stored = simulation.isEmpty() && !arguments.has("peak");
    return new Counts(data, blur, background, new Limits(0, upper), peak, stored ? peak : 1);
  }

  private record Counts(
      Image data,
      Optional<Blur> blur,
      double background,
      Limits limits,
      double unit,
      double floatUnit)
      implements Observation {
    @Override
    public Image start() {
      // Above 0, so that every count is possible from the start.
      double least = 0.1 * Arrays.stream(data.samples()).average().orElseThrow();
      return data.withSamples(
          Arrays.stream(data.samples()).map(v -> Math.max(least, v - background / unit)).toArray());
    }

    @Override
    public Image given() {
      return data;
    }

    @Override
    public Map<String, String> facts() {
      DoubleSummaryStatistics all = Arrays.stream(data.samples()).summaryStatistics();
      return Map.of(
          "blur",
          blur.map(Blur::toString).orElse("none"),
          "counts",
          String.format(
              Locale.ROOT,
              "%.4g on average, at most %s",
              unit * all.getAverage(),
              show(unit * all.getMax())));
    }

    @Override
    public DataTerm term(Variable image, boolean keepsRange, Context context) {
      double[] counts = Arrays.stream(data.samples()).map(v -> v * unit).toArray();
      ConvexFunction divergence =
          context.function(Call.of("kullback_leibler").with("counts", counts), data.shape());
      Operator spread =
          blur.map(own -> own.operator(image.shape(), context))
              .orElse(Operator.identity(image.shape()));
      double[] offset = new double[counts.length];
      Arrays.fill(offset, -background);
      Link link = Link.of(spread, image);
      return new DataTerm() {
        @Override
        public Problem at(double kappa) {
          if (blur.isEmpty() && keepsRange) {
            double most = limits.clip(Arrays.stream(counts).max().orElseThrow() - background);
            return Problem.of(
                List.of(image.withFunction(new CountFit(kappa, counts, background, most))),
                List.of());
          }
          ConvexFunction weighted = Calculus.scaled(divergence, kappa);
          return Problem.of(
              List.of(limits.restrict(image, context)),
              List.of(Term.of("data", weighted, link).minus(offset)));
        }

        @Override
        public String formula(double kappa, String penalty) {
          String means =
              (blur.isPresent() ? "H u" : "u") + (background > 0 ? " + " + show(background) : "");
          return show(kappa)
              + " kullback_leibler("
              + means
              + ", counts=c) + "
              + penalty
              + limits.formula();
        }

        @Override
        public Weight choose(Discrepancy search) {
          double mean = Math.max(1, Arrays.stream(counts).average().orElseThrow());
          double guess = (blur.isPresent() ? 2 : 1) * Math.sqrt(mean / data.channels());
          return new Weight(
              search.find(guess, this::at, this::excess),
              "by the discrepancy principle for counts");
        }

        private double excess(double[] u) {
          double[] means = new double[counts.length];
          spread.apply(u, means);
          Arrays.setAll(means, i -> Math.max(1e-9, means[i] + background));
          return divergence.value(means)
              / Arrays.stream(means).map(Poisson::expectedDivergence).sum();
        }
      };
    }
  }

  /** The mean of {@code m − c + c log(c/m)} over counts c with the mean m. It tends to a half. */
  private static double expectedDivergence(double mean) {
    if (mean > 6) {
      return 0.5 + (1 + 1 / mean) / (12 * mean);
    }
    double chance = Math.exp(-mean) * mean;
    double sum = -mean * Math.log(mean);
    for (int count = 2; count < 8 + 4 * mean; count++) {
      chance *= mean / count;
      sum += chance * count * Math.log(count);
    }
    return sum;
  }
}
