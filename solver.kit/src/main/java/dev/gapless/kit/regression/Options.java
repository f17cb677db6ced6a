package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.data.Table;
import dev.gapless.api.function.FunctionFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options that all regression families share. */
final class Options {
  static final List<Parameter> MODEL =
      List.of(
          Parameter.text(
                  "target", "the column to predict, by name or position from 1 (default the last)")
              .optional(),
          Parameter.of(
                  Parameter.Type.CALL, "penalty", "the function P, as in 'elastic_net(ratio=0.5)'")
              .orElse("l1_norm"),
          Parameter.text("weights", "a column that holds each row's weight").optional(),
          Parameter.flag(
              "standardize", "penalise each coefficient times its column's standard deviation"),
          Parameter.of(Parameter.Type.TEXTS, "unpenalized", "columns that the penalty leaves out")
              .optional(),
          Parameter.of(
                  Parameter.Type.TEXTS,
                  "lower",
                  "the least coefficient: a number for all, or COLUMN=NUMBER")
              .optional(),
          Parameter.of(
                  Parameter.Type.TEXTS,
                  "upper",
                  "the greatest coefficient: a number for all, or COLUMN=NUMBER")
              .optional(),
          Parameter.text(
                  "groups",
                  "the groups of a group penalty, as in 'a,b;c,d,e'; a category is one by itself")
              .optional(),
          Parameter.choice(
              "split",
              "how a cluster shares out the table (auto: by columns if it is very wide)",
              "auto",
              "rows",
              "columns"));

  static final List<Parameter> LAMBDA =
      List.of(
          Parameter.number("lambda", "the weight of the penalty (default: chosen, and printed)")
              .atLeast(0)
              .optional(),
          Parameter.flag("intercept", "fit an intercept").orElse(true),
          Parameter.flag(
              "path",
              "fit from the least lambda that zeroes everything downwards, to --lambda if given"),
          Parameter.integer("path-length", "the number of values of lambda on a path")
              .between(2, 10_000)
              .orElse(50),
          Parameter.number(
                  "path-ratio",
                  "a path's last lambda over its first (default: from the shape and the scales of the table)")
              .where(ratio -> ratio > 0 && ratio < 1, "between 0 and 1")
              .optional(),
          Parameter.integer(
                  "cv", "choose lambda by validation on this many folds (5 if no lambda is given)")
              .atLeast(2)
              .optional(),
          Parameter.choice(
              "rule",
              "take the least validation loss, or the largest lambda within one standard error of it",
              "min",
              "1se"),
          Parameter.integer("seed", "the seed of the folds").orElse(0));

  private Options() {}

  /** Finds what is wrong with the options before a large file is read. */
  static void check(Arguments arguments, Context context) {
    if (arguments.has("lambda") && arguments.has("cv")) {
      throw new InputException("--cv chooses lambda; give either it or --lambda");
    }
    try {
      context.catalog().get(FunctionFactory.class, arguments.call("penalty").name());
    } catch (InputException e) {
      throw e.at("--penalty");
    }
  }

  /**
   * The options of the table's reader, in which the target and the weights need not be kept by
   * name.
   */
  static Arguments reading(Arguments arguments) {
    Map<String, Object> values = new HashMap<>(arguments.asMap());
    values.keySet().retainAll(Table.OPTIONS.stream().map(Parameter::name).toList());
    values.computeIfPresent(
        "keep",
        (key, kept) ->
            Stream.concat(
                    arguments.texts("keep").stream(),
                    Stream.of("target", "weights").filter(arguments::has).map(arguments::text))
                .toList());
    return Arguments.bind(Table.OPTIONS, values);
  }

  static boolean isOn(Arguments arguments, String flag) {
    return arguments.has(flag) && arguments.flag(flag);
  }

  /** A number for people, to six digits. */
  static String show(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString().replace("E", "e");
  }
}
