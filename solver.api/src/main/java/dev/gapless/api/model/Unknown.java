package dev.gapless.api.model;

import dev.gapless.api.Shape;
import dev.gapless.api.problem.Point;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A variable of the user's, or one that stands for an atom and is held above it. */
final class Unknown implements Leaf {
  private final String name;
  private final Shape shape;
  private final @Nullable Atom atom;

  Unknown(String name, Shape shape, @Nullable Atom atom) {
    this.name = name;
    this.shape = shape;
    this.atom = atom;
  }

  String name() {
    return name;
  }

  Optional<Atom> atom() {
    return Optional.ofNullable(atom);
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public double[] valueAt(Point point) {
    return atom == null ? point.value(name) : atom.valueAt(point);
  }
}
