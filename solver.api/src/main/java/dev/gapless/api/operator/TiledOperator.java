package dev.gapless.api.operator;

import dev.gapless.api.Shape;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** An operator that is written only as its {@link Tiles}; the whole products follow from them. */
@ConsumerType
public abstract class TiledOperator implements Operator, Tiles {
  private final Shape input;
  private final Shape output;

  /** An operator between arrays of these shapes. */
  protected TiledOperator(Shape input, Shape output) {
    this.input = input;
    this.output = output;
  }

  @Override
  public final Shape input() {
    return input;
  }

  @Override
  public final Shape output() {
    return output;
  }

  @Override
  public final void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    addRows(1, x, out, 0, output.size());
  }

  @Override
  public final void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, 0, columnStep() == 0 ? output.size() : input.size());
  }

  @Override
  public final Optional<Tiles> tiles() {
    return Optional.of(this);
  }
}
