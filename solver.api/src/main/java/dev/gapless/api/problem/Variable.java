package dev.gapless.api.problem;

import dev.gapless.api.InputException;
import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A block {@code x} of unknowns, with its own part {@code f(x) + ⟨cost, x⟩} of the objective. */
public final class Variable {
  private final String name;
  private final Shape shape;
  private final @Nullable ConvexFunction function;
  private final double @Nullable [] cost;
  private final double @Nullable [] start;

  private Variable(
      String name,
      Shape shape,
      @Nullable ConvexFunction function,
      double @Nullable [] cost,
      double @Nullable [] start) {
    this.name = name;
    this.shape = shape;
    this.function = function;
    this.cost = cost;
    this.start = start;
  }

  /** A free variable. Its name is unique within a problem. */
  public static Variable of(String name, Shape shape) {
    return new Variable(name, shape, null, null, null);
  }

  /** With a penalty or a constraint {@code f}, which methods take by its prox. */
  public Variable withFunction(ConvexFunction value) {
    return new Variable(name, shape, value, cost, start);
  }

  /** With a linear cost. The array is shared and must not change. */
  public Variable withCost(double[] value) {
    return new Variable(name, shape, function, checked(value, shape, "the cost of " + name), start);
  }

  /** With a point to start from, in place of 0. The array is shared and must not change. */
  public Variable withStart(double[] value) {
    return new Variable(name, shape, function, cost, checked(value, shape, "the start of " + name));
  }

  static double[] checked(double[] values, Shape shape, String what) {
    if (values.length != shape.size()) {
      throw new InputException(what + " has " + values.length + " entries, not " + shape.size());
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(what + " is " + values[i] + " at entry " + (i + 1));
      }
    }
    return values;
  }

  /** The name. */
  public String name() {
    return name;
  }

  /** The shape. */
  public Shape shape() {
    return shape;
  }

  /** The function {@code f}; empty if the variable is free. */
  public Optional<ConvexFunction> function() {
    return Optional.ofNullable(function);
  }

  /** The linear cost. */
  public Optional<double[]> cost() {
    return Optional.ofNullable(cost);
  }

  /** The point to start from. */
  public Optional<double[]> start() {
    return Optional.ofNullable(start);
  }
}
