package dev.gapless.api.problem;

import dev.gapless.api.Shape;
import dev.gapless.api.function.ConvexFunction;
import dev.gapless.api.function.Traits;
import dev.gapless.api.operator.Operator;

/** Stand-ins for the function and the operators of a term whose rows lie on other machines. */
final class Elsewhere {
  private Elsewhere() {}

  private static UnsupportedOperationException refusal() {
    return new UnsupportedOperationException("the rows of this term lie on other machines");
  }

  record Function(Traits traits) implements ConvexFunction {
    @Override
    public double value(double[] x, int from, int to) {
      throw refusal();
    }

    @Override
    public void prox(double step, double[] x, int from, int to) {
      throw refusal();
    }
  }

  /** No record: two of these with the same shapes are different operators. */
  static final class Rows implements Operator {
    private final Shape input;
    private final Shape output;

    Rows(Shape input, Shape output) {
      this.input = input;
      this.output = output;
    }

    @Override
    public Shape input() {
      return input;
    }

    @Override
    public Shape output() {
      return output;
    }

    @Override
    public void apply(double[] x, double[] out) {
      throw refusal();
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      throw refusal();
    }
  }
}
