package dev.gapless.api;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns what a user typed or a program passed into the type that a parameter declares. */
final class Conversion {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?\\.?inf(inity)?");

  private final Parameter parameter;

  Conversion(Parameter parameter) {
    this.parameter = parameter;
  }

  static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  Object convert(Object value) {
    return switch (parameter.type()) {
      case NUMBER -> finite(value);
      case INTEGER -> integer(value);
      case FLAG -> flag(value.toString());
      case TEXT -> text(value.toString());
      case TEXTS -> texts(value);
      case ARRAY -> array(value);
      case MATRIX -> value instanceof Matrix ? value : matrix(array(value));
      case CALL -> call(value);
      case CALLS -> items(value).stream().map(Conversion::call).toList();
      case SOURCE -> value instanceof Source ? value : source(value);
    };
  }

  private double number(Object value) {
    String text = value instanceof Number ? "" : value.toString().strip();
    double number;
    if (value instanceof Number given) {
      number = given.doubleValue();
    } else if (value instanceof Tensor tensor && tensor.shape().size() == 1) {
      number = tensor.values()[0];
    } else if (NUMBER.matcher(text).matches()) {
      number = Double.parseDouble(text);
    } else if (INFINITY.matcher(text).matches()) {
      number = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else {
      throw fault("a number", "\"" + text + "\"");
    }
    return checked(number);
  }

  private double checked(double number) {
    if (Double.isNaN(number)) {
      throw fault("a number", "NaN");
    }
    if (!parameter.allows(number)) {
      throw fault(parameter.rule(), show(number));
    }
    return number;
  }

  private double finite(Object value) {
    double number = number(value);
    if (Double.isInfinite(number)) {
      throw fault("finite", show(number));
    }
    return number;
  }

  private int integer(Object value) {
    double number = finite(value);
    if (number != (int) number) {
      throw fault("a whole number of at most " + Integer.MAX_VALUE, show(number));
    }
    return (int) number;
  }

  private boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "on", "true", "yes" -> true;
      case "off", "false", "no" -> false;
      default -> throw fault("on or off", "\"" + text + "\"");
    };
  }

  private String text(String text) {
    if (!parameter.choices().isEmpty() && !parameter.choices().contains(text)) {
      throw fault("one of " + String.join(", ", parameter.choices()), "\"" + text + "\"");
    }
    return text;
  }

  private static List<String> texts(Object value) {
    List<?> items = value instanceof List<?> list ? list : List.of(value.toString().split(",", -1));
    return items.stream().map(item -> item.toString().strip()).filter(s -> !s.isEmpty()).toList();
  }

  private static List<?> items(Object value) {
    Object parsed = value instanceof String text ? new CallParser(text).wholeValue() : value;
    return parsed instanceof List<?> list ? list : List.of(parsed);
  }

  private static Call call(Object value) {
    return value instanceof Call call ? call : Call.parse(value.toString());
  }

  private static Source source(Object value) {
    return value instanceof String || value instanceof Path
        ? Source.file(Path.of(value.toString()))
        : Source.of("data", value);
  }

  private Tensor array(Object value) {
    if (value instanceof Tensor tensor) {
      for (double entry : tensor.values()) {
        double unused = checked(entry);
      }
      return tensor;
    } else if (value instanceof Matrix matrix) {
      return array(
          new Tensor(Shape.of(matrix.rows(), matrix.columns()), matrix.toDense().values()));
    } else if (value instanceof double[] values) {
      return array(Tensor.of(values));
    } else if (value instanceof int[] values) {
      return array(Arrays.stream(values).asDoubleStream().toArray());
    } else if (value instanceof double[][] rows) {
      return array(Matrix.of(rows));
    } else if (value instanceof String text && (text.contains(",") || text.contains("["))) {
      return stack(items(text.strip().startsWith("[") ? text : "[" + text + "]"));
    } else if (value instanceof List<?> list) {
      return stack(list);
    }
    return new Tensor(Shape.of(), new double[] {number(value)});
  }

  private Tensor stack(List<?> items) {
    List<Tensor> parts = items.stream().map(this::array).toList();
    Shape inner = parts.isEmpty() ? Shape.of() : parts.get(0).shape();
    if (!parts.stream().allMatch(part -> part.shape().equals(inner))) {
      throw fault("an array", "rows of different lengths");
    }
    int[] sizes =
        IntStream.concat(IntStream.of(parts.size()), IntStream.of(inner.sizes())).toArray();
    return new Tensor(
        Shape.of(sizes), parts.stream().flatMapToDouble(p -> Arrays.stream(p.values())).toArray());
  }

  private Matrix matrix(Tensor tensor) {
    if (tensor.shape().rank() != 2) {
      throw fault("a matrix", "an array of shape " + tensor.shape());
    }
    return Matrix.dense(tensor.shape().size(0), tensor.shape().size(1), tensor.values());
  }

  private InputException fault(String wanted, String found) {
    return new InputException(parameter.name() + " must be " + wanted + ", not " + found);
  }
}
