package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.data.Parts;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Table;
import dev.gapless.api.family.Family;
import dev.gapless.api.family.Predictor;
import dev.gapless.api.family.Task;
import dev.gapless.kit.table.Tables;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A family that minimises {@code loss(Xw + c) + λ P(w)}. A subclass names its loss, and gets the
 * table readers, every penalty, weights, limits, paths, validation, reports and prediction.
 */
@ConsumerType
public abstract class RegressionFamily implements Family {
  private final String lossFormula;

  /**
   * A family whose help shows this loss.
   *
   * @param lossFormula in plain text, of the residuals {@code r} or the fitted values {@code t};
   *     or, for a loss that is a constraint, beginning with {@code subject to}
   */
  protected RegressionFamily(String lossFormula) {
    this.lossFormula = lossFormula;
  }

  /** The options of the loss. */
  protected List<Parameter> lossParameters() {
    return List.of();
  }

  /**
   * The loss for these options.
   *
   * @param noise estimates the deviation of the noise robustly, by a fit of its own, if it is asked
   */
  protected abstract Loss loss(Arguments arguments, DoubleSupplier noise);

  /**
   * A λ that theory gives, for a user who names none; by default there is none, and it is
   * validated.
   *
   * @param columnSizes gives the root mean square of each penalised column, as the penalty sees it
   */
  protected OptionalDouble knownLambda(Arguments arguments, Supplier<double[]> columnSizes) {
    return OptionalDouble.empty();
  }

  final boolean isConstraint() {
    return lossFormula.startsWith("subject to");
  }

  final String formula(String lambda, String penalty) {
    return "minimise "
        + (isConstraint()
            ? penalty + " " + lossFormula
            : lossFormula + " + " + lambda + " " + penalty);
  }

  @Override
  public final String formula() {
    return formula("lambda", "P(w)")
        + (isConstraint()
            ? "\nwith r = X w - y."
            : "\nwith t = X w + c and r = t - y; the intercept c is not penalised.")
        + "\nSums are not divided by the number of rows, and P is on the coefficients in the"
        + "\ndata's own units unless --standardize is given.";
  }

  @Override
  public final List<Parameter> parameters() {
    return Stream.of(
            Options.MODEL,
            lossParameters(),
            isConstraint() ? List.<Parameter>of() : Options.LAMBDA,
            Table.OPTIONS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public final List<String> outputs() {
    return List.of("json", "csv");
  }

  @Override
  public final Task read(Source input, Arguments arguments, Context context) {
    Options.check(arguments, context);
    Parts parts = Tables.parts(input, Options.reading(arguments), context);
    Data data =
        Data.of(input.name(), parts, loss(arguments, () -> 1).response(), arguments, context);
    return run -> new Study(this, data, arguments, run).outcome();
  }

  @Override
  public final Optional<Task> rehearsal(Arguments arguments) {
    return Optional.of(new Rehearsal(this, arguments));
  }

  @Override
  public final Predictor restore(Map<String, ?> saved) {
    return SavedFit.read(saved);
  }

  final String name() {
    return Objects.requireNonNull(getClass().getAnnotation(Plugin.class), "a family needs @Plugin")
        .name();
  }
}
