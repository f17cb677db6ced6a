package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Catalog;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.FunctionFactory;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A name applied to operands: a function of the catalogue, a word of the language, or an operator.
 */
record Application(Call call, List<Form> operands, Context context) {
  static boolean exists(Kind kind, String name, Context context) {
    return names(kind, context).contains(name);
  }

  private static List<String> names(Kind kind, Context context) {
    return context.catalog().list(kind).stream().map(Catalog.Entry::name).toList();
  }

  Form result() {
    String name = call.name();
    Form first = operands.get(0);
    boolean word = Vocabulary.WORDS.containsKey(name);
    if (exists(Kind.FUNCTION, name, context) && (!word || !parameters().isEmpty())) {
      return Composition.of(name, bound(parameters()), function(), first, false, context);
    } else if (word) {
      try {
        return new Vocabulary(this).result();
      } catch (InputException e) {
        throw e.at(name);
      }
    } else if (exists(Kind.OPERATOR, name, context)) {
      Operator operator =
          context.operator(
              bound(context.catalog().get(OperatorFactory.class, name).parameters()),
              vector(first));
      return first.mapped(Linear.of(operator).withRow(), operator.output(), context);
    }
    List<String> known = new ArrayList<>(names(Kind.FUNCTION, context));
    known.addAll(Vocabulary.WORDS.keySet());
    known.addAll(names(Kind.OPERATOR, context));
    throw InputException.unknown("function", name, known);
  }

  /** The catalogue's function, on the shape of the first operand. */
  ConvexFunction function() {
    return context.function(bound(parameters()), vector(operands.get(0)));
  }

  /** Plug-ins see a scalar as a vector of one entry. */
  private static Shape vector(Form form) {
    return form.shape().rank() == 0 ? Shape.of(1) : form.shape();
  }

  private List<Parameter> parameters() {
    return context.catalog().get(FunctionFactory.class, call.name()).parameters();
  }

  /** The call with plain values, and with the further operands as its first parameters. */
  private Call bound(List<Parameter> parameters) {
    if (operands.size() > 1 + parameters.size()) {
      throw new InputException(
          call.name()
              + " takes one argument"
              + (parameters.isEmpty()
                  ? ""
                  : " and then "
                      + String.join(", ", parameters.stream().map(Parameter::name).toList()))
              + ", but has "
              + operands.size());
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (int k = 1; k < operands.size(); k++) {
      values.put(
          parameters.get(k - 1).name(), plain(parameters.get(k - 1).name(), operands.get(k)));
    }
    call.arguments()
        .forEach(
            (key, value) -> {
              if (values.put(
                      key, value instanceof Expression given ? plain(key, given.form()) : value)
                  != null) {
                throw new InputException(call.name() + ": " + key + " is given twice");
              }
            });
    return new Call(call.name(), values);
  }

  private Object plain(String key, Form value) {
    if (!value.isConstant()) {
      throw new InputException(
          call.name() + ": " + key + " must be constant, but depends on a variable");
    }
    return value.givenMatrix().isPresent()
        ? value.givenMatrix().get()
        : new Tensor(value.shape(), value.constant());
  }
}
