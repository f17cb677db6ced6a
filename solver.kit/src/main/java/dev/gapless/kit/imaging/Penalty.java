package dev.gapless.kit.imaging;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.family.Regularizer;
import dev.gapless.api.problem.Problem;
import dev.gapless.api.problem.Variable;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The regulariser that the user named, with its arguments. */
record Penalty(Call call, Regularizer regularizer, Arguments arguments) {
  static Penalty of(Call call, Context context) {
    Regularizer regularizer = context.catalog().get(Regularizer.class, call.name());
    try {
      return new Penalty(
          call, regularizer, Arguments.bind(regularizer.parameters(), call.arguments()));
    } catch (InputException e) {
      throw e.at(call.name());
    }
  }

  /** What adds the penalty to a problem in the image. */
  UnaryOperator<Problem> on(Variable image, Context context) {
    Problem own = regularizer.create(image, arguments, context);
    List<Variable> extra =
        own.variables().stream().filter(v -> !v.name().equals(image.name())).toList();
    return fit ->
        Problem.of(
                Stream.concat(fit.variables().stream(), extra.stream()).toList(),
                Stream.concat(fit.terms().stream(), own.terms().stream()).toList())
            .plus(fit.constant() + own.constant());
  }

  String formula() {
    String text = call.toString();
    return call.arguments().isEmpty() ? text + "(u)" : text.replaceFirst("\\(", "(u, ");
  }
}
