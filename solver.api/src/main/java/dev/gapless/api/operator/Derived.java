package dev.gapless.api.operator;

import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An operator that is made of others. Its entries are worked out once, when they are asked for. */
abstract class Derived implements Operator {
  private final Shape input;
  private final Shape output;
  private @Nullable Matrix entries;
  private boolean asked;

  Derived(Shape input, Shape output) {
    this.input = input;
    this.output = output;
  }

  abstract Optional<Matrix> entries();

  @Override
  public final Shape input() {
    return input;
  }

  @Override
  public final Shape output() {
    return output;
  }

  @Override
  public final synchronized Optional<Matrix> matrix() {
    if (!asked) {
      entries = entries().orElse(null);
      asked = true;
    }
    return Optional.ofNullable(entries);
  }

  /** The number {@code c}, if {@code KKᵀ = KᵀK = cI}; otherwise NaN. */
  static double orthogonality(Operator operator) {
    return operator.input().size() == operator.output().size() ? operator.isometry() : Double.NaN;
  }
}
