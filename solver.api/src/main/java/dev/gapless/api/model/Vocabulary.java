package dev.gapless.api.model;

import dev.gapless.api.Arguments;
import dev.gapless.api.Call;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Parameter;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The words of a formula that are no plug-in: rearrangements, and functions taken entry by entry.
 */
final class Vocabulary {
  /** The catalogue's function for the largest entry. */
  static final String MAXIMUM = "max";

  private static final String MANY = "...";

  /** Each word, with the names of what may follow its first argument. */
  static final Map<String, List<String>> WORDS =
      words(
          "sum axis",
          "mean axis",
          "cumsum axis",
          "diff order axis",
          "trace",
          "diag",
          "transpose",
          "flatten",
          "reshape ...",
          "concat ...",
          "hstack ...",
          "vstack ...",
          "dot other",
          "multiply other",
          "divide other",
          "ones ...",
          "zeros ...",
          "eye",
          "abs",
          "square",
          "sqrt",
          "power p",
          "exp",
          "log",
          "pos",
          "neg",
          "max ...",
          "min ...",
          "maximum ...",
          "minimum ...",
          "norm p",
          "quad_form matrix",
          "log_det");

  private final String name;
  private final Context context;
  private final List<Form> operands;
  private final Form x;
  private final Map<String, Form> named = new HashMap<>();

  private static Map<String, List<String>> words(String... lines) {
    Map<String, List<String>> words = new TreeMap<>();
    for (String line : lines) {
      List<String> parts = List.of(line.split(" "));
      words.put(parts.get(0), parts.subList(1, parts.size()));
    }
    return Collections.unmodifiableMap(words);
  }

  Vocabulary(Application application) {
    name = application.call().name();
    context = application.context();
    operands = application.operands();
    x = operands.get(0);
    List<String> keys = Objects.requireNonNull(WORDS.get(name));
    for (int k = 1; k < operands.size() && !keys.contains(MANY); k++) {
      if (k > keys.size()) {
        throw new InputException(
            "there are "
                + operands.size()
                + " arguments, but it takes "
                + (keys.isEmpty() ? "1" : "at most " + (keys.size() + 1)));
      }
      named.put(keys.get(k - 1), operands.get(k));
    }
    application
        .call()
        .arguments()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key)) {
                throw InputException.unknown(
                    "parameter", key, keys.contains(MANY) ? List.of() : keys);
              } else if (named.put(key, form(key, value)) != null) {
                throw new InputException(key + " is given twice");
              }
            });
  }

  private static Form form(String key, Object value) {
    if (value instanceof Expression given) {
      return given.form();
    }
    Tensor array = Arguments.bind(List.of(Parameter.array(key, "")), Map.of(key, value)).array(key);
    return Form.of(array.shape(), array.values());
  }

  Form result() {
    return switch (name) {
      case "sum" -> sum();
      case "mean" -> {
        Form sum = sum();
        yield sum.scaled((double) sum.size() / x.size());
      }
      case "cumsum" -> Rearranging.cumulativeSum(x, whole("axis", 0), context);
      case "diff" -> difference();
      case "trace" -> trace();
      case "diag" -> Rearranging.diagonal(x, context);
      case "transpose" -> Rearranging.transpose(x, context);
      case "flatten" -> x.reshaped(Shape.of(x.size()));
      case "reshape" -> x.reshaped(shape(operands.subList(1, operands.size())));
      case "concat" -> Rearranging.concatenate(operands, context);
      case "hstack" -> Rearranging.stackColumns(operands, context);
      case "vstack" -> Rearranging.stackRows(operands, context);
      case "dot" -> dot(required("other"));
      case "multiply" -> Arithmetic.productOfEntries(x, required("other"), context);
      case "divide" -> divide(required("other"));
      case "ones" -> Rearranging.spread(Form.number(1), shape(operands), context);
      case "zeros" -> Rearranging.spread(Form.number(0), shape(operands), context);
      case "eye" ->
          Rearranging.diagonal(
              Rearranging.spread(Form.number(1), shape(operands), context), context);
      case "abs" -> x.isConstant() ? each(Math::abs) : entries("l1_norm", x);
      case "square" -> power(x, 2);
      case "sqrt" -> power(x, 0.5);
      case "power" ->
          x.isConstant() && x.size() == 1 && !required("p").isConstant()
              ? exponential()
              : power(x, number("p", required("p")));
      case "exp" -> x.isConstant() ? each(Math::exp) : entries("exponential", x);
      case "log" -> x.isConstant() ? each(Math::log) : entries("log_barrier", x).scaled(-1);
      case "pos" -> positivePart(x);
      case "neg" -> positivePart(x.scaled(-1));
      case "max", "maximum" -> largest(operands);
      case "min", "minimum" ->
          largest(operands.stream().map(form -> form.scaled(-1)).toList()).scaled(-1);
      case "norm" -> norm();
      case "quad_form" -> quadraticForm(required("matrix"));
      case "log_det" -> whole("negative_log_det", x).scaled(-1);
      default -> throw new IllegalStateException(name);
    };
  }

  private Form required(String key) {
    Form value = named.get(key);
    if (value == null) {
      throw new InputException("a second argument is needed");
    }
    return value;
  }

  private static double number(String key, Form value) {
    if (!value.isConstant() || value.size() != 1) {
      throw new InputException(key + " must be one constant number");
    }
    return value.constant()[0];
  }

  private static int whole(String key, double number) {
    if (number != (int) number || number < 0) {
      throw new InputException(
          key + " must be a whole number from 0 to " + Integer.MAX_VALUE + ", not " + number);
    }
    return (int) number;
  }

  private int whole(String key, int fallback) {
    return named.containsKey(key) ? whole(key, number(key, required(key))) : fallback;
  }

  private Form whole(String function, Form argument) {
    return Composition.of(name, Call.of(function), argument, false, context);
  }

  private Form entries(String function, Form argument) {
    return Composition.of(name, Call.of(function), argument, true, context);
  }

  private static Shape shape(List<Form> sizes) {
    if (!sizes.stream().allMatch(form -> form.isConstant() && form.size() <= 8)) {
      throw new InputException("sizes must be a few constant numbers");
    }
    return Shape.of(
        sizes.stream()
            .flatMapToDouble(form -> Arrays.stream(form.constant()))
            .mapToInt(size -> whole("a size", size))
            .toArray());
  }

  private Form each(DoubleUnaryOperator function) {
    return Form.of(x.shape(), Arrays.stream(x.constant()).map(function).toArray());
  }

  private Form sum() {
    return named.containsKey("axis")
        ? Rearranging.sum(x, whole("axis", 0), context)
        : Rearranging.total(x, context);
  }

  private Form difference() {
    Form result = x;
    for (int k = whole("order", 1); k > 0; k--) {
      result = Rearranging.difference(result, whole("axis", 0), context);
    }
    return result;
  }

  private Form trace() {
    return Rearranging.order(x.shape()) == 1
        ? x.reshaped(Shape.of())
        : Rearranging.total(Rearranging.diagonal(x, context), context);
  }

  private Form dot(Form other) {
    if (other.size() != x.size()
        || Rearranging.common(x.shape(), other.shape()).size() != x.size()) {
      throw new InputException("the shapes " + x.shape() + " and " + other.shape() + " disagree");
    }
    return Arithmetic.product(
        x.reshaped(Shape.of(x.size())), other.reshaped(Shape.of(x.size())), context);
  }

  private Form divide(Form divisor) {
    if (divisor.isConstant() && Arrays.stream(divisor.constant()).anyMatch(value -> value == 0)) {
      throw new InputException("the divisor holds 0");
    } else if (x.isConstant() && divisor.isConstant()) {
      Shape shape = Rearranging.common(x.shape(), divisor.shape());
      double[] above = Rearranging.spread(x, shape, context).constant();
      double[] below = Rearranging.spread(divisor, shape, context).constant();
      return Form.of(
          shape, IntStream.range(0, shape.size()).mapToDouble(i -> above[i] / below[i]).toArray());
    } else if (!divisor.isConstant() && !x.isConstant()) {
      throw new InputException("the quotient is not convex: both sides hold variables");
    }
    return Arithmetic.productOfEntries(x, power(divisor, -1), context);
  }

  /** A constant to the power of an expression. */
  private Form exponential() {
    if (!(x.constant()[0] > 0)) {
      throw new InputException("a base must be above 0 if the exponent holds a variable");
    }
    return entries("exponential", required("p").scaled(Math.log(x.constant()[0])));
  }

  private Form power(Form base, double p) {
    if (base.isConstant()) {
      return Form.of(
          base.shape(), Arrays.stream(base.constant()).map(value -> Math.pow(value, p)).toArray());
    } else if (p == 0 || p == 1) {
      return p == 1 ? base : Rearranging.spread(Form.number(1), base.shape(), context);
    }
    Atom atom = Composition.soleAtom(base).orElse(null);
    String inner = atom == null ? "" : atom.plainName();
    double factor = atom == null ? 1 : Math.pow(Relations.commonWeight(base, atom), p);
    if (atom != null && p == 2 && inner.equals("l2_norm")) {
      return whole("sum_squares", atom.argument()).scaled(factor);
    } else if (atom != null && p == 0.5 && inner.equals("sum_squares") && base.size() == 1) {
      return whole("l2_norm", atom.argument()).scaled(factor);
    } else if (atom != null
        && p > 1
        && inner.equals("l1_norm")
        && base.size() == atom.argument().size()) {
      return absolutePower(atom.argument(), p).scaled(factor).reshaped(base.shape());
    } else if (p == -1) {
      return entries("sum_inverse", base);
    } else if (p > 0 && p < 1) {
      return Composition.of(name, Call.of("negative_root").with("power", p), base, true, context)
          .scaled(-1);
    } else if (p > 1 && (p % 2 == 0 || base.isNonnegative())) {
      return absolutePower(base, p);
    }
    throw new InputException(
        p > 1
            ? "this power is not convex where its base is negative; take it of abs(...) or of pos(...)"
            : "the only negative exponent of a variable is -1");
  }

  private Form absolutePower(Form base, double p) {
    return p == 2
        ? Quadratics.squares(base, true, context)
        : Composition.of("the power", Call.of("abs_power").with("power", p), base, true, context);
  }

  private Form positivePart(Form argument) {
    return argument.isConstant()
        ? Form.of(
            argument.shape(),
            Arrays.stream(argument.constant()).map(value -> Math.max(value, 0)).toArray())
        : entries("sum_positive", argument);
  }

  /** The largest entry of one form, or the largest of several, entry by entry. */
  private Form largest(List<Form> forms) {
    if (forms.size() == 1) {
      Form form = forms.get(0);
      Atom atom =
          Composition.soleAtom(form)
              .filter(
                  sole ->
                      sole.plainName().equals("l1_norm") && sole.argument().size() == form.size())
              .orElse(null);
      return atom == null
          ? whole(MAXIMUM, form)
          : whole("linf_norm", atom.argument()).scaled(Relations.commonWeight(form, atom));
    }
    Form result = forms.get(0);
    for (Form next : forms.subList(1, forms.size())) {
      Optional<Atom> wrong = result.concavePart().or(next::concavePart);
      if (wrong.isPresent()) {
        throw new InputException(
            "this is not convex, and not concave: " + wrong.get().label() + " bends the other way");
      }
      /* max(a, b) = a + pos(b − a) rises with both, so each may give way to its ceiling. */
      boolean swap = next.isConstant() || !result.isAffine();
      Form a = (swap ? next : result).lifted(context);
      Form b = (swap ? result : next).lifted(context);
      result = Arithmetic.sum(a, positivePart(Arithmetic.sum(b, a.scaled(-1), context)), context);
    }
    return result;
  }

  private Form norm() {
    double p = named.containsKey("p") ? number("p", required("p")) : 2;
    if (!Rearranging.isVector(x.shape())) {
      throw new InputException(
          "a matrix has many norms; write l2_norm, l1_norm or linf_norm for that of its entries, or spectral_norm or nuclear_norm");
    } else if (p != 1 && p != 2 && p != Double.POSITIVE_INFINITY) {
      throw new InputException("p must be 1, 2 or inf; for another, minimise sum(abs(x)^p)");
    }
    return whole(p == 1 ? "l1_norm" : p == 2 ? "l2_norm" : "linf_norm", x);
  }

  private Form quadraticForm(Form matrix) {
    int order = Rearranging.order(matrix.shape());
    if (order != x.size()) {
      throw new InputException("the shapes " + x.shape() + " and " + matrix.shape() + " disagree");
    } else if (x.isConstant()) {
      Form vector = x.reshaped(Shape.of(order));
      return Arithmetic.product(vector, Arithmetic.product(matrix, vector, context), context);
    } else if (!matrix.isConstant()) {
      throw Quadratics.notConvex();
    }
    return Quadratics.form(x, matrix.matrix(order, order), context);
  }
}
