package dev.gapless.kit.regression;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.function.Calculus;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.kit.table.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The penalty and the limits that the options put on the coefficients. */
final class Penalty {
  private final Call call;
  private final int penalized;
  private final double[] lower;
  private final double[] upper;
  private final ConvexFunction function;

  Penalty(Data data, Arguments arguments, Context context) {
    call = arguments.call("penalty");
    penalized = Input.width(data.penalized());
    lower = limits(data, arguments, "lower", Double.NEGATIVE_INFINITY);
    upper = limits(data, arguments, "upper", Double.POSITIVE_INFINITY);
    int j = 0;
    for (Input input : data.ordered()) {
      if (!(upper[j] - lower[j] >= 0)) {
        throw new InputException(
            "--lower and --upper leave no value for the column " + Tables.quoted(input.name()));
      }
      j += input.width();
    }
    try {
      function =
          penalized == 0
              ? Calculus.zero()
              : context.function(grouped(data, arguments, context), Shape.of(penalized));
    } catch (InputException e) {
      throw e.at("--penalty");
    }
  }

  private static double[] limits(Data data, Arguments arguments, String option, double none) {
    double[] limits = new double[Input.width(data.inputs())];
    Arrays.fill(limits, none);
    // Those for all columns come first, so that a column's own wins.
    for (String text :
        arguments.texts(option).stream()
            .sorted(Comparator.comparing(t -> t.contains("=")))
            .toList()) {
      int sign = text.lastIndexOf('=');
      Parameter number = Parameter.array("--" + option, "");
      double limit =
          Arguments.bind(List.of(number), Map.of(number.name(), text.substring(sign + 1)))
              .array(number.name(), 1)[0];
      if (sign < 0) {
        Arrays.fill(limits, limit);
      } else {
        Input input = data.input(option, text.substring(0, sign));
        int start = Objects.requireNonNull(data.starts().get(input.name()));
        Arrays.fill(limits, start, start + input.width(), limit);
      }
    }
    return limits;
  }

  /** The call with a group label for each coefficient, where the function takes groups. */
  private Call grouped(Data data, Arguments arguments, Context context) {
    boolean takesGroups =
        context.catalog().get(FunctionFactory.class, call.name()).parameters().stream()
            .anyMatch(p -> p.name().equals("groups"));
    List<List<String>> groups = new ArrayList<>();
    if (arguments.has("groups")) {
      if (!takesGroups) {
        throw new InputException(
            call.name() + " has no groups; for --groups, name one that has, such as l21_norm");
      }
      Stream.of(arguments.text("groups").split(";"))
          .forEach(group -> groups.add(List.of(group.split(","))));
    } else if (call.arguments().get("groups") instanceof List<?> lists
        && lists.stream().allMatch(List.class::isInstance)) {
      lists.forEach(group -> groups.add(((List<?>) group).stream().map(Object::toString).toList()));
    } else if (!takesGroups || call.arguments().containsKey("groups")) {
      return call;
    }
    Map<String, Integer> labels = new HashMap<>();
    for (int g = 0; g < groups.size(); g++) {
      for (String text : groups.get(g)) {
        Input input = data.input("groups", text);
        if (labels.put(input.name(), g) != null || data.free().contains(input)) {
          throw new InputException(
              "the column " + Tables.quoted(input.name()) + " is in two groups, or is unpenalised");
        }
      }
    }
    double[] all = new double[penalized];
    int at = 0;
    for (Input input : data.penalized()) {
      Arrays.fill(
          all, at, at + input.width(), labels.getOrDefault(input.name(), groups.size() + at));
      at += input.width();
    }
    return call.with("groups", all);
  }

  /** The function {@code P}, of the solver's coefficients. */
  ConvexFunction function() {
    return function;
  }

  /** Whether λ changes anything. */
  boolean needsLambda() {
    return penalized > 0 && !function.traits().isSet();
  }

  String formula() {
    String text = call.toString();
    return call.arguments().isEmpty()
        ? text + "(w)"
        : call.name() + "(w, " + text.substring(call.name().length() + 1);
  }

  /**
   * The limits of a block's coefficients, in the solver's units: the lower ones, then the upper.
   */
  double[][] limits(Block block) {
    int first = block.variable().equals(Design.FREE) ? penalized : 0;
    double[][] limits = new double[2][block.width()];
    Arrays.setAll(limits[0], j -> lower[first + j] / block.scales()[j]);
    Arrays.setAll(limits[1], j -> upper[first + j] / block.scales()[j]);
    return limits;
  }

  boolean isLimited(int from, int to) {
    return IntStream.range(from, to)
        .anyMatch(j -> Double.isFinite(lower[j]) || Double.isFinite(upper[j]));
  }

  double clip(int j, double value) {
    return Math.min(Math.max(value, lower[j]), upper[j]) + 0.0;
  }
}
