package dev.gapless.problems.model;

import dev.gapless.api.Call;
import dev.gapless.api.Catalog;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.model.Constraint;
import dev.gapless.api.model.Expression;
import dev.gapless.api.model.Model;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.problems.model.Tree.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns parsed formulas into a model's expressions and constraints. */
final class Evaluator {
  private final Model model;
  private final Context context;
  private final Map<String, Expression> names = new LinkedHashMap<>();

  Evaluator(Model model, Context context) {
    this.model = model;
    this.context = context;
  }

  void define(String name, Expression value) {
    names.put(name, value);
  }

  Expression expression(Tree tree) {
    context.checkStop();
    return Fault.at(
        tree.at(),
        () ->
            switch (tree.role()) {
              case NUMBER -> model.constant(Double.parseDouble(tree.text()));
              case NAME -> named(tree.text());
              case CALL -> call(tree);
              case TUPLE -> join("concat", expressions(tree.children()));
              case LIST -> list(expressions(tree.children()));
              case SUM -> sum(tree.children(), 0, tree.children().size());
              case CHAIN -> chain(tree);
              case RELATION ->
                  throw new Fault(tree.child(1).at(), "a comparison belongs under subject_to");
              case KEYWORD ->
                  throw new InputException("the expression comes first, and named values after it");
              case TEXT, STEP, SLICE, OMITTED ->
                  throw new InputException("a number or an array is needed here");
            });
  }

  private List<Expression> expressions(List<Tree> trees) {
    return trees.stream().map(this::expression).toList();
  }

  private Expression named(String name) {
    Expression value = names.get(name);
    if (value == null && !name.equals("pi")) {
      throw InputException.unknown("name", name, names.keySet());
    }
    return value != null ? value : model.constant(Math.PI);
  }

  private static Expression join(String word, List<Expression> parts) {
    return parts
        .get(0)
        .apply(Call.of(word), parts.subList(1, parts.size()).toArray(Expression[]::new));
  }

  /** Numbers make a vector, and vectors of one length make the rows of a matrix. */
  private static Expression list(List<Expression> items) {
    Shape first = items.get(0).shape();
    return join(
        first.rank() > 0
                && first.size() > 1
                && items.stream().allMatch(item -> item.shape().equals(first))
            ? "vstack"
            : "concat",
        items);
  }

  /**
   * Some summands of a chain. Adding halves keeps a sum of many terms from taking quadratic time.
   */
  private Expression sum(List<Tree> chain, int from, int to) {
    Tree first = chain.get(from);
    if (to - from == 1) {
      return from == 0
          ? expression(first)
          : expression(first.child(0)).times(first.text().equals("-") ? -1 : 1);
    }
    int middle = to - from > 16 ? (from + to) / 2 : to - 1;
    Expression left = sum(chain, from, middle);
    return Fault.at(chain.get(middle).at(), () -> left.plus(sum(chain, middle, to)));
  }

  private Expression chain(Tree tree) {
    Expression result = expression(tree.child(0));
    for (Tree step : tree.rest()) {
      Expression left = result;
      result = Fault.at(step.at(), () -> step(left, step));
    }
    return result;
  }

  private Expression step(Expression left, Tree step) {
    if (step.text().equals("[")) {
      return new Indexing(this).select(left, step.children());
    } else if (step.children().isEmpty()) {
      return step.text().equals("-") ? left.times(-1) : left.transpose();
    }
    Expression right = expression(step.child(0));
    if (step.text().equals("*")
        && left.shape().rank() == 1
        && left.shape().size() > 1
        && left.shape().equals(right.shape())) {
      throw new InputException(
          "two vectors can be multiplied in two ways: write a' * b for the inner product, or a .* b entry by entry");
    }
    return switch (step.text()) {
      case ".*" -> left.timesEach(right);
      case "/" -> left.apply("divide", right);
      case "^" -> left.apply("power", right);
      default -> left.times(right);
    };
  }

  private Expression call(Tree tree) {
    if (tree.children().isEmpty()) {
      throw new InputException(tree.text() + " needs an argument");
    }
    Expression first = expression(tree.child(0));
    List<Expression> more = new ArrayList<>();
    Call call = arguments(tree.text(), tree.rest(), more);
    return first.apply(call, more.toArray(Expression[]::new));
  }

  private Optional<List<Parameter>> parameters(String name) {
    Catalog catalog = context.catalog();
    if (catalog.list(Kind.FUNCTION).stream().anyMatch(entry -> entry.name().equals(name))) {
      return Optional.of(catalog.get(FunctionFactory.class, name).parameters());
    }
    return catalog.list(Kind.OPERATOR).stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .map(entry -> catalog.get(OperatorFactory.class, name).parameters());
  }

  /** The call with its named values. Unnamed expressions are added to {@code more}. */
  private Call arguments(String name, List<Tree> arguments, List<Expression> more) {
    List<Parameter> parameters =
        arguments.isEmpty() ? List.of() : parameters(name).orElse(List.of());
    Call call = Call.of(name);
    for (int k = 0; k < arguments.size(); k++) {
      Tree argument = arguments.get(k);
      boolean keyed = argument.role() == Role.KEYWORD;
      String key = keyed ? argument.text() : k < parameters.size() ? parameters.get(k).name() : "";
      Parameter.Type type =
          parameters.stream()
              .filter(p -> p.name().equals(key))
              .map(Parameter::type)
              .findFirst()
              .orElse(Parameter.Type.ARRAY);
      Object value = value(keyed ? argument.child(0) : argument, type);
      if (call.arguments().containsKey(key)) {
        throw new Fault(argument.at(), key + " is given twice");
      } else if (!keyed && value instanceof Expression operand && more.size() == k) {
        more.add(operand);
      } else if (key.isEmpty()) {
        throw new Fault(argument.at(), "this value needs a name, as in key=value");
      } else {
        call = call.with(key, value);
      }
    }
    return call;
  }

  /** A parameter's value, in the form that its type takes. */
  private Object value(Tree tree, Parameter.Type type) {
    boolean word = tree.role() == Role.NAME || tree.role() == Role.TEXT;
    return switch (type) {
      case CALL -> nested(tree);
      case CALLS ->
          (tree.role() == Role.LIST ? tree.children() : List.of(tree))
              .stream().map(this::nested).toList();
      case TEXT, TEXTS, FLAG, SOURCE ->
          word || tree.role() == Role.NUMBER ? tree.text() : expression(tree);
      case NUMBER, INTEGER, ARRAY, MATRIX -> expression(tree);
    };
  }

  /**
   * A function or a set that is named without its first argument, with constants for its
   * parameters.
   */
  private Call nested(Tree tree) {
    if (tree.role() != Role.NAME && tree.role() != Role.CALL) {
      throw new Fault(
          tree.at(), "the name of a set or a function is needed here, as in l2_ball(radius=2)");
    }
    List<Expression> more = new ArrayList<>();
    Map<String, Object> values =
        new LinkedHashMap<>(arguments(tree.text(), tree.children(), more).arguments());
    List<Parameter> parameters =
        Fault.at(
            tree.at(),
            () -> context.catalog().get(FunctionFactory.class, tree.text()).parameters());
    for (int k = 0; k < more.size(); k++) {
      if (k >= parameters.size() || values.put(parameters.get(k).name(), more.get(k)) != null) {
        throw new Fault(tree.child(k).at(), tree.text() + " has no parameter left for this value");
      }
    }
    values.replaceAll(
        (key, value) ->
            value instanceof Expression given
                ? given
                    .constantValue()
                    .orElseThrow(
                        () ->
                            new Fault(
                                tree.at(),
                                tree.text()
                                    + ": "
                                    + key
                                    + " must be constant, but depends on a variable"))
                : value);
    return new Call(tree.text(), values);
  }

  Constraint constraint(Tree tree) {
    if (tree.role() != Role.RELATION) {
      throw new InputException("a constraint needs one of <=, >=, == and in");
    }
    Expression left = expression(tree.child(0));
    Tree step = tree.child(1);
    if (tree.children().size() > 2) {
      return Fault.at(step.at(), () -> between(left, tree));
    } else if (step.text().equals("in")) {
      Tree set = step.child(0);
      if (set.role() == Role.LIST && set.children().size() == 2) {
        return Fault.at(
            step.at(), () -> left.between(expression(set.child(0)), expression(set.child(1))));
      }
      return Fault.at(set.at(), () -> left.in(nested(set)));
    }
    Expression right = expression(step.child(0));
    return Fault.at(
        step.at(),
        () ->
            switch (step.text()) {
              case "<=" -> left.atMost(right);
              case ">=" -> left.atLeast(right);
              case "==" -> left.equalTo(right);
              case ">>" -> semidefinite(left, right);
              default -> semidefinite(right, left);
            });
  }

  private static Constraint semidefinite(Expression greater, Expression less) {
    for (Expression side : List.of(greater, less)) {
      if (!greater.shape().equals(less.shape())
          && side.shape().size() == 1
          && side.constantValue().filter(value -> value.values()[0] == 0).isEmpty()) {
        throw new InputException(">> and << compare matrices; write a number t as t * eye(n)");
      }
    }
    return greater.minus(less).in("psd_cone");
  }

  private Constraint between(Expression first, Tree tree) {
    String sign = tree.child(1).text();
    if (tree.children().size() > 3
        || !sign.equals(tree.child(2).text())
        || !List.of("<=", ">=").contains(sign)) {
      throw new Fault(
          tree.child(tree.children().size() - 1).at(),
          "only a <= b <= c and a >= b >= c can be chained; write one constraint on each line");
    }
    Expression middle = expression(tree.child(1).child(0));
    Expression last = expression(tree.child(2).child(0));
    return sign.equals("<=") ? middle.between(first, last) : middle.between(last, first);
  }

  /** The entries of a constant that must hold whole numbers. */
  int[] integers(Tree tree, Expression value, String what) {
    double[] numbers =
        value
            .constantValue()
            .orElseThrow(() -> new Fault(tree.at(), what + " cannot depend on a variable"))
            .values();
    for (double number : numbers) {
      if (number != (int) number) {
        throw new Fault(
            tree.at(),
            what + " must be a whole number of at most " + Integer.MAX_VALUE + ", not " + number);
      }
    }
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }

  int integer(Tree tree, String what) {
    int[] numbers = integers(tree, expression(tree), what);
    if (numbers.length != 1) {
      throw new Fault(tree.at(), what + " must be one number");
    }
    return numbers[0];
  }
}
