package dev.gapless.launcher.cli;

import dev.gapless.api.Parameter;
import java.util.ArrayList;
import java.util.List;

/** How a declared parameter reads in help. */
final class ParameterText {
  private ParameterText() {}

  /** What stands for the value. */
  static String label(Parameter parameter) {
    if (!parameter.choices().isEmpty()) {
      return String.join("|", parameter.choices());
    }
    return switch (parameter.type()) {
      case NUMBER -> "NUMBER";
      case INTEGER -> "N";
      case FLAG -> "on|off";
      case TEXT -> "TEXT";
      case TEXTS -> "A,B,...";
      case ARRAY -> "NUMBERS";
      case MATRIX -> "MATRIX";
      case CALL, CALLS -> "NAME(...)";
      case SOURCE -> "FILE";
    };
  }

  /** The summary, with the rule and the default. */
  static String help(Parameter parameter) {
    List<String> notes = new ArrayList<>();
    if (parameter.required()) {
      notes.add("required");
    }
    if (!parameter.rule().isEmpty()) {
      notes.add(parameter.rule());
    }
    parameter.fallback().ifPresent(value -> notes.add("default " + show(value)));
    return parameter.summary() + (notes.isEmpty() ? "" : " (" + String.join("; ", notes) + ")");
  }

  private static String show(Object value) {
    return value instanceof Boolean on ? (on ? "on" : "off") : TextTable.text(value);
  }
}
