package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Certificate;
import dev.gapless.api.InputException;
import dev.gapless.api.Result;
import dev.gapless.api.Run;
import dev.gapless.api.Settings;
import dev.gapless.api.Status;
import dev.gapless.api.family.Outcome;
import dev.gapless.api.problem.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One run on one table: it settles λ as the options ask, and fits. */
final class Study {
  private final RegressionFamily family;
  private final Data data;
  private final Arguments arguments;
  private final Run run;
  private final Penalty penalty;
  private final Map<String, String> facts = new LinkedHashMap<>();
  private final List<Fit> path = new ArrayList<>();
  private @Nullable Validation validation;

  Study(RegressionFamily family, Data data, Arguments arguments, Run run) {
    this.family = family;
    this.data = data;
    this.arguments = arguments;
    this.run = run;
    penalty = new Penalty(data, arguments, run);
  }

  Outcome outcome() {
    Loss loss = family.loss(arguments, this::noise);
    Design design = Design.of(data, loss, Fold.ALL, arguments, run);
    Fit fit = choose(design);
    Status status = worst(validation == null ? Status.OPTIMAL : validation.status(), path);
    Result result = fit.result();
    if (result.status() == Status.OPTIMAL && status != Status.OPTIMAL) {
      facts.put(
          "note", "this fit is optimal, but others on the way to it ended at " + status.key());
      fit =
          new Fit(
              fit.lambda(),
              fit.intercept(),
              fit.coefficients(),
              result.with(status, result.certificate(), result.point()));
    }
    Residuals residuals = new Residuals(data, design, fit, run);
    if (loss.response().isClass()
        && (fit.lambda() == 0 || !data.free().isEmpty())
        && residuals.separates()) {
      run.warn(
          data.name()
              + ": the classes are separable, so the data do not settle how large the unpenalised coefficients are; penalise them with a --lambda above 0");
    }
    if (loss.response() == Loss.Response.COUNT
        && (fit.lambda() == 0 || !data.free().isEmpty())
        && residuals.vanishes()) {
      run.warn(
          data.name()
              + ": some counts of 0 are fitted exactly, so the data do not settle how large the unpenalised coefficients are; penalise them with a --lambda above 0");
    }
    String formula = family.formula(Options.show(fit.lambda()), penalty.formula());
    return new Answer(family.name(), data, design, fit, path, validation, residuals)
        .outcome(formula, facts);
  }

  private Fit choose(Design design) {
    boolean walks = Options.isOn(arguments, "path");
    boolean validates = arguments.has("cv");
    OptionalDouble lambda =
        arguments.has("lambda")
            ? OptionalDouble.of(arguments.number("lambda"))
            : OptionalDouble.empty();
    if (family.isConstraint() || !penalty.needsLambda()) {
      if (walks || validates) {
        throw new InputException(
            "lambda changes nothing here, so there is no path to take: the penalty is a set, or no column is penalised");
      }
      lambda = OptionalDouble.of(lambda.orElse(1));
    } else if (lambda.isEmpty() && !walks && !validates) {
      lambda = family.knownLambda(arguments, () -> columnSizes(design));
      lambda.ifPresent(
          value ->
              facts.put(
                  "lambda",
                  Options.show(value)
                      + ", the pivotal value, which needs no knowledge of the noise"));
      validates = lambda.isEmpty();
    }
    if (!walks && !validates) {
      return new Fitter(data, design, penalty, false, run)
          .fit(lambda.orElseThrow(), null, run.settings());
    }
    if (data.parts().isRemote() && !design.loss().isRadial()) {
      run.warn(
          "a path or a validation makes a fit for every lambda, each of some dozens of rounds on the cluster; --lambda alone makes one, and --path-length fewer");
    }
    return validates ? validate(design) : walk(design);
  }

  private Fit walk(Design design) {
    Fit last = fill(design);
    facts.put(
        "lambda",
        Options.show(last.lambda())
            + ", the last of a path of "
            + path.size()
            + " values; --cv chooses among them");
    return last;
  }

  /** Fills the path, and returns its last fit. */
  private Fit fill(Design design) {
    Fitter fitter = new Fitter(data, design, penalty, true, run);
    Summit summit = Summit.of(fitter, penalty, run);
    Fit[] last = new Fit[1];
    LambdaPath.walk(
        fitter,
        LambdaPath.lambdas(summit, data, design, arguments, run),
        summit.empty().point(),
        run.settings(),
        found -> {
          last[0] = path.isEmpty() && summit.zeroes() ? emptied(fitter, summit, found) : found;
          return path.add(last[0].brief());
        });
    return last[0];
  }

  /**
   * At the summit the empty fit is as good as the solver's, which may be off 0 within the
   * tolerance.
   */
  private Fit emptied(Fitter fitter, Summit summit, Fit found) {
    if (found.nonzeros() == 0) {
      return found;
    }
    Point point = new Point(summit.empty().point().primal(), found.result().point().dual());
    Certificate certificate = run.certify(fitter.problem(found.lambda()), point);
    Fit empty = fitter.fit(found.lambda(), found.result().with(Status.OPTIMAL, certificate, point));
    return empty.result().certificate().error() <= run.settings().tolerance() ? empty : found;
  }

  /** The path on all rows comes first, so that a run which is stopped has fits to choose from. */
  private Fit validate(Design design) {
    int wanted = Validation.folds(data, arguments);
    Fit last = fill(design);
    double[] lambdas = path.stream().mapToDouble(Fit::lambda).toArray();
    Validation found =
        last.isStopped() ? null : Validation.of(data, design, penalty, lambdas, arguments, run);
    validation = found;
    if (found == null || found.folds() == 0) {
      facts.put(
          "lambda",
          Options.show(last.lambda()) + ", the last that was reached; no fold was validated");
      return last;
    }
    boolean least = arguments.text("rule").equals("min");
    int place = least ? found.best() : found.simplest();
    if (place > 0 && place == lambdas.length - 1) {
      facts.put("path", "its last lambda is the best; try --lambda 0, or a smaller --path-ratio");
    }
    facts.put(
        "lambda",
        Options.show(lambdas[place])
            + ", chosen by validation on "
            + found.folds()
            + (found.folds() < wanted ? " of " + wanted : "")
            + " folds"
            + (least
                ? "; the one-standard-error rule gives " + Options.show(lambdas[found.simplest()])
                : " and the one-standard-error rule; the least loss is at "
                    + Options.show(lambdas[found.best()])));
    return path.get(place);
  }

  private double[] columnSizes(Design design) {
    Block block = design.blocks().get(0);
    Moments moments = Design.moments(data, block.inputs(), Fold.ALL, run);
    double[] sizes = new double[block.width()];
    Arrays.setAll(
        sizes,
        j ->
            block.scales()[j]
                * Math.hypot(
                    Math.sqrt(moments.squares()[j] / moments.weight()),
                    design.intercept() ? 0 : moments.means()[j]));
    return sizes;
  }

  /** The spread of the residuals of a rough median regression; with few rows, of the target. */
  private double noise() {
    Design design = Design.of(data, Loss.ofResidual(Call.of("l1_norm")), Fold.ALL, arguments, run);
    Fitter fitter = new Fitter(data, design, penalty, false, run);
    Settings rough =
        Settings.defaults()
            .withTolerance(1e-3)
            .withMaxIterations(data.rows() > 2L * Input.width(data.inputs()) ? 500 : 0);
    double spread = new Residuals(data, design, fitter.fit(0, null, rough), run).spread();
    double noise = spread > 0 ? spread : 1;
    facts.put("noise", Options.show(noise) + ", a robust estimate of its deviation");
    return noise;
  }

  /** A stop outweighs any other status, and any other outweighs optimal. */
  static Status worst(Status known, List<Fit> fits) {
    Status worst = known;
    for (Fit fit : fits) {
      worst = fit.isStopped() || worst == Status.OPTIMAL ? fit.result().status() : worst;
    }
    return worst;
  }
}
