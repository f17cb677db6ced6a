package dev.gapless.api.model;

import dev.gapless.api.Shape;
import dev.gapless.api.problem.Point;

/** What a {@link Form} is linear in. Leaves are equal only to themselves. */
sealed interface Leaf permits Unknown, Atom {
  Shape shape();

  double[] valueAt(Point point);
}
