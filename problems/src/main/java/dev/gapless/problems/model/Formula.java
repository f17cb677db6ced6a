package dev.gapless.problems.model;

import java.util.function.Function;

/** An expression or a constraint, with the place of its text. */
record Formula(Document document, Node.Scalar source, Tree tree) {
  static Formula of(Document document, Node node) {
    if (!(node instanceof Node.Scalar scalar)) {
      throw document.fault(
          node, "a formula is needed here; put one that begins with [ in double quotes");
    }
    try {
      return new Formula(document, scalar, new Parser(scalar.value()).formula());
    } catch (Fault fault) {
      throw fault.in(document, scalar);
    }
  }

  /** The start of a text that may be very long. */
  static String brief(String text) {
    return text.length() <= 60 ? text : text.substring(0, 57) + "...";
  }

  /** The text on one line. */
  String text() {
    return source.value().strip().replaceAll("\\s+", " ");
  }

  /** Works on the tree, and gives any fault its line and column. */
  <T> T evaluate(Function<Tree, T> evaluation) {
    try {
      return Fault.at(0, () -> evaluation.apply(tree));
    } catch (Fault fault) {
      throw fault.in(document, source);
    }
  }
}
