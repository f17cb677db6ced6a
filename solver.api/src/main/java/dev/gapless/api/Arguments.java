package dev.gapless.api;

import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Source;
import dev.gapless.api.data.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checked values for a list of {@link Parameter}s, with the defaults filled in. Immutable. */
public final class Arguments {
  /** No values. */
  public static final Arguments NONE = new Arguments(Map.of());

  private final Map<String, Object> values;

  private Arguments(Map<String, Object> values) {
    this.values = values;
  }

  /**
   * Checks and converts values, which may be text as a user typed it.
   *
   * @throws InputException for an unknown name, a missing value or one that breaks its rule
   */
  public static Arguments bind(List<Parameter> parameters, Map<String, ?> given) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    for (String name : given.keySet()) {
      if (!names.contains(name)) {
        throw InputException.unknown("parameter", name, names);
      }
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (Parameter parameter : parameters) {
      Object value = given.get(parameter.name());
      value = value != null ? value : parameter.fallback().orElse(null);
      if (value != null) {
        values.put(parameter.name(), new Conversion(parameter).convert(value));
      } else if (parameter.required()) {
        throw new InputException(parameter.name() + " is required: " + parameter.summary());
      }
    }
    return new Arguments(Collections.unmodifiableMap(values));
  }

  /** Whether the parameter was given or has a default. */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /** All values by name, in a form that {@link #bind} accepts again. */
  public Map<String, Object> asMap() {
    return values;
  }

  /** A number. */
  public double number(String name) {
    return get(name, Number.class).doubleValue();
  }

  /** A number, or the given one if the parameter was left out. */
  public double number(String name, double otherwise) {
    return has(name) ? number(name) : otherwise;
  }

  /** A whole number. */
  public int integer(String name) {
    return get(name, Integer.class);
  }

  /** A switch. */
  public boolean flag(String name) {
    return get(name, Boolean.class);
  }

  /** Text, or a choice. */
  public String text(String name) {
    return get(name, String.class);
  }

  /** A list of texts; empty if the parameter was left out. */
  public List<String> texts(String name) {
    return list(name, String.class);
  }

  /** An array in the shape that it was given. */
  public Tensor array(String name) {
    return get(name, Tensor.class);
  }

  /** A new array of this many entries; a single number is repeated. */
  public double[] array(String name, int size) {
    double[] given = array(name).values();
    if (given.length == size) {
      return given.clone();
    }
    if (given.length != 1) {
      throw new InputException(name + " has " + given.length + " entries, but needs 1 or " + size);
    }
    double[] repeated = new double[size];
    Arrays.fill(repeated, given[0]);
    return repeated;
  }

  /** A matrix. */
  public Matrix matrix(String name) {
    return get(name, Matrix.class);
  }

  /** A plug-in's name with its arguments. */
  public Call call(String name) {
    return get(name, Call.class);
  }

  /** A list of calls; empty if the parameter was left out. */
  public List<Call> calls(String name) {
    return list(name, Call.class);
  }

  /** A file, or data in memory that stands for one. */
  public Source source(String name) {
    return get(name, Source.class);
  }

  private <T> List<T> list(String name, Class<T> type) {
    return values.get(name) instanceof List<?> items
        ? items.stream().map(type::cast).toList()
        : List.of();
  }

  private <T> T get(String name, Class<T> type) {
    Object value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException("no value for the parameter " + name);
    }
    return type.cast(value);
  }
}
