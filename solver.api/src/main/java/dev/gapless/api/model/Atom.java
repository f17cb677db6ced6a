package dev.gapless.api.model;

import dev.gapless.api.Call;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.problem.Point;
import java.util.stream.IntStream;

/** A convex function of an affine argument: one number, or one for each entry. */
final class Atom implements Leaf {
  private final String label;
  private final Call call;
  private final ConvexFunction function;
  private final Form argument;
  private final boolean each;
  private final Unknown ceiling;

  /**
   * An atom.
   *
   * @param label what the user wrote
   * @param call what the catalogue knows the function as
   */
  Atom(String label, Call call, ConvexFunction function, Form argument, boolean each) {
    this.label = label;
    this.call = call;
    this.function = function;
    this.argument = argument;
    this.each = each;
    ceiling = new Unknown(label, each ? argument.shape() : Shape.of(), this);
  }

  String label() {
    return label;
  }

  /** The function's name if it has its default parameters, and otherwise nothing that is a name. */
  String plainName() {
    return call.arguments().isEmpty() ? call.name() : "";
  }

  ConvexFunction function() {
    return function;
  }

  Form argument() {
    return argument;
  }

  boolean isEach() {
    return each;
  }

  /** A variable that is at least the atom. */
  Unknown ceiling() {
    return ceiling;
  }

  /** The sum of the entries. */
  Atom summed() {
    return each ? new Atom(label, call, function, argument, false) : this;
  }

  /** The least value of a function is {@code −f*(0)}. */
  boolean isNonnegative() {
    double[] zeros = new double[argument.size()];
    return each
        ? IntStream.range(0, zeros.length).allMatch(i -> function.conjugate(zeros, i, i + 1) <= 0)
        : function.conjugate(zeros) <= 0;
  }

  @Override
  public Shape shape() {
    return ceiling.shape();
  }

  @Override
  public double[] valueAt(Point point) {
    double[] z = argument.valueAt(point);
    return each
        ? IntStream.range(0, z.length).mapToDouble(i -> function.value(z, i, i + 1)).toArray()
        : new double[] {function.value(z)};
  }
}
