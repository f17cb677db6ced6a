package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.data.Image;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.family.Task;
import dev.gapless.api.problem.Point;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import dev.gapless.kit.imaging.DataTerm.Weight;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Chooses κ, solves, and says what came of it. */
record Restoration(
    Observation observation,
    Penalty penalty,
    @Nullable Image reference,
    Encoding encoding,
    Arguments arguments)
    implements Task {
  @Override
  public Outcome solve(Run run) {
    Image start = observation.start();
    Optional<Blur> blur = observation.blur();
    Image unknown =
        Pictures.scaled(blur.map(own -> own.widened(start)).orElse(start), observation.unit());
    Variable image = Variable.of("u", unknown.shape()).withStart(unknown.samples());
    UnaryOperator<Problem> regularized = penalty.on(image, run);
    DataTerm term = observation.term(image, penalty.regularizer().keepsRange(), run);
    Discrepancy search = new Discrepancy(run, image, regularized);
    Weight weight =
        arguments.has("kappa")
            ? new Weight(arguments.number("kappa"), "as given")
            : term.choose(search);
    // Whoever names a method wants to see it do all the work.
    Point warm = run.settings().method().equals(Settings.AUTO) ? search.last() : null;
    Result result = run.solve(regularized.apply(term.at(weight.kappa())), warm);
    double[] found = result.point().value(image.name());
    Image answer =
        Pictures.scaled(
            start.withSamples(blur.map(own -> own.visible(found, start)).orElse(found)),
            1 / observation.unit());

    Outcome outcome =
        Outcome.of(result)
            .withFormula("minimise " + term.formula(weight.kappa(), penalty.formula()))
            .withFact("image", Pictures.describe(start))
            .withOutput(extension -> encoding.answer(answer, observation.floatUnit(), extension))
            .withExhibits(() -> Pictures.exhibits(observation.given(), answer, reference));
    for (Map.Entry<String, String> fact : new TreeMap<>(observation.facts()).entrySet()) {
      outcome = outcome.withFact(fact.getKey(), fact.getValue());
    }
    if (Double.isFinite(weight.kappa())) {
      outcome =
          outcome
              .withFact("kappa", Pictures.number(weight.kappa()) + ", " + weight.reason())
              .withJson("kappa", weight.kappa());
    }
    return reference == null ? outcome : measured(outcome, new Quality(reference), answer);
  }

  private Outcome measured(Outcome outcome, Quality quality, Image answer) {
    double[] psnr = {quality.psnr(answer), quality.psnr(observation.given())};
    double[] ssim = {quality.ssim(answer), quality.ssim(observation.given())};
    return outcome
        .withFact("PSNR", String.format(Locale.ROOT, "%.2f dB, from %.2f dB", psnr[0], psnr[1]))
        .withFact("SSIM", String.format(Locale.ROOT, "%.4f, from %.4f", ssim[0], ssim[1]))
        .withJson("psnr", psnr[0])
        .withJson("ssim", ssim[0])
        .withJson("input_psnr", psnr[1])
        .withJson("input_ssim", ssim[1]);
  }
}
