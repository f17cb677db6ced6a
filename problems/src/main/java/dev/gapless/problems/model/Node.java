package dev.gapless.problems.model;

import java.util.List;
import java.util.Map;

/**
 * A part of a YAML document. Every scalar is text: nothing in a file is ever made into an object.
 */
sealed interface Node {
  /** Where it begins; see {@link Document#place(int)}. */
  int start();

  /** Text or a number. */
  record Scalar(int start, String value) implements Node {
    boolean isEmpty() {
      return value.isBlank() || value.equals("~") || value.equals("null");
    }
  }

  /** A list. */
  record Sequence(int start, List<Node> items) implements Node {}

  /** Keys with values, in the file's order. */
  record Mapping(int start, Map<String, Entry> entries) implements Node {}

  /** One key of a mapping. */
  record Entry(Scalar key, Node value) {}
}
