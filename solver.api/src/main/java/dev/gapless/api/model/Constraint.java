package dev.gapless.api.model;

import dev.gapless.api.Shape;

/** A condition on a model's variables. It takes effect in {@link Model#subjectTo}. */
public final class Constraint {
  private final Model model;
  private final Shape shape;
  private final Condition condition;
  private boolean adopted;

  Constraint(Model model, Shape shape, Condition condition) {
    this.model = model;
    this.shape = shape;
    this.condition = condition;
  }

  /** The shape of its multipliers. */
  public Shape shape() {
    return shape;
  }

  Model model() {
    return model;
  }

  Condition condition() {
    return condition;
  }

  /** Notes that the model has it, and tells whether that is new. */
  boolean adopt() {
    boolean fresh = !adopted;
    adopted = true;
    return fresh;
  }
}
