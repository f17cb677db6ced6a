package dev.gapless.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A plug-in's name with values for its parameters, as in {@code elastic_net(ratio=0.5)}.
 *
 * @param arguments by parameter name; text, numbers, lists, arrays, matrices or further calls
 */
public record Call(String name, Map<String, ?> arguments) {
  /** Copies the arguments, in their order. */
  public Call {
    arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
  }

  /** A call with no arguments. */
  public static Call of(String name) {
    return new Call(name, Map.of());
  }

  /** The same call with one more argument. */
  public Call with(String parameter, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(arguments);
    more.put(parameter, value);
    return new Call(name, more);
  }

  /** Reads {@code name} or {@code name(key=value, ...)}; a value may be a list in brackets. */
  public static Call parse(String text) {
    return new CallParser(text).wholeCall();
  }

  @Override
  public String toString() {
    return arguments.isEmpty()
        ? name
        : arguments.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + show(entry.getValue()))
            .collect(Collectors.joining(", ", name + "(", ")"));
  }

  private static String show(Object value) {
    return value instanceof double[] numbers ? Arrays.toString(numbers) : value.toString();
  }
}
