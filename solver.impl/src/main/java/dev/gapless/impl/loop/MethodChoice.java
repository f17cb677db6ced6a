package dev.gapless.impl.loop;

import dev.gapless.api.Arguments;
import dev.gapless.api.Catalog;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Settings;
import dev.gapless.api.method.Method;
import dev.gapless.api.method.Metric;
import dev.gapless.api.method.Plan;
import dev.gapless.api.method.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The method that will run, with its arguments and its plan as the user's settings leave it. */
record MethodChoice(String name, Method method, Arguments arguments, Plan plan) {

  /** The named method, or for {@code auto} the one that fits best. */
  static MethodChoice of(Catalog catalog, Structure structure, Settings settings) {
    if (settings.method().equals(Settings.AUTO)) {
      return best(catalog, structure, settings.methodArguments());
    }
    MethodChoice choice = ask(catalog, settings.method(), structure, settings.methodArguments());
    if (choice.plan.refusal().isPresent()) {
      throw new InputException(
          "the method "
              + choice.name
              + " needs "
              + choice.plan.refusal().get()
              + "; "
              + best(catalog, structure, Map.of()).name
              + " can solve this problem");
    }
    return choice;
  }

  private static MethodChoice best(
      Catalog catalog, Structure structure, Map<String, String> given) {
    MethodChoice best = null;
    InputException fault = new InputException("no installed method can solve this problem");
    for (Catalog.Entry entry : catalog.list(Kind.METHOD)) {
      if (entry.tags().contains(Settings.AUTO)) {
        try {
          MethodChoice choice = ask(catalog, entry.name(), structure, given);
          if (choice.plan.refusal().isEmpty()
              && (best == null || choice.plan.fit() > best.plan.fit())) {
            best = choice;
          }
        } catch (InputException e) {
          // A parameter that only some methods have narrows the choice to those.
          fault = e;
        }
      }
    }
    if (best == null) {
      throw fault;
    }
    return best;
  }

  private static MethodChoice ask(
      Catalog catalog, String name, Structure structure, Map<String, String> given) {
    Method method = catalog.get(Method.class, name);
    List<Parameter> parameters = new ArrayList<>(Method.COMMON);
    parameters.addAll(method.parameters());
    Arguments arguments;
    try {
      arguments = Arguments.bind(parameters, given);
    } catch (InputException e) {
      throw e.at("--set for " + name);
    }
    return new MethodChoice(
        name, method, arguments, amend(method.plan(structure, arguments), structure, arguments));
  }

  private static Plan amend(Plan plan, Structure structure, Arguments arguments) {
    if (plan.refusal().isPresent()) {
      return plan;
    }
    String restart = arguments.text("restart");
    Plan amended = restart.equals(Settings.AUTO) ? plan : plan.withRestarts(restart.equals("on"));
    String asked = arguments.text("metric");
    Metric metric =
        asked.equals(Settings.AUTO)
            ? plan.metric()
            : Metric.valueOf(asked.toUpperCase(Locale.ROOT));
    if (!plan.metrics().contains(metric)) {
      return Plan.needs(
          "one of the metrics " + plan.metrics().toString().toLowerCase(Locale.ROOT) + " here");
    }
    if (metric == Metric.WHITENED && !structure.canWhiten()) {
      return Plan.needs("operators that can be factorised, to whiten");
    }
    return amended.withMetric(metric);
  }
}
