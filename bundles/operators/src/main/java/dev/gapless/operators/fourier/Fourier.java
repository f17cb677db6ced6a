package dev.gapless.operators.fourier;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.transform.FourierTransform;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The unitary discrete Fourier transform along every axis. The result has one more axis, for the
 * real and the imaginary part, and the frequency 0 comes first.
 */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "fourier",
    summary = "the unitary DFT along every axis; a new last axis holds the real and imaginary part")
public final class Fourier implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.flag("complex", "the next to last axis holds the real and the imaginary part"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    boolean complex = arguments.flag("complex");
    Lattice lattice = Lattice.of(input, complex);
    if (complex && lattice.channels() != 2) {
      throw new InputException(
          "the next to last axis of the shape " + input + " must have length 2");
    }
    IntStream sizes = IntStream.range(3 - lattice.axes(), 3).map(lattice::length);
    Shape output = Shape.of(IntStream.concat(sizes, IntStream.of(2)).toArray());
    Memory.require(8.0 * output.size(), "the Fourier transform of the shape " + input);
    return new Transform(input, output, new FourierTransform(lattice, context.workers()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(16), Map.of()),
        new Sample(Shape.of(5, 19), Map.of()),
        new Sample(Shape.of(4, 2, 5), Map.of("complex", true)),
        new Sample(Shape.of(3, 4, 5), Map.of()));
  }

  private static final class Transform implements Operator {
    private final Shape input;
    private final Shape output;
    private final FourierTransform fourier;
    private final double[] coefficients;

    Transform(Shape input, Shape output, FourierTransform fourier) {
      this.input = input;
      this.output = output;
      this.fourier = fourier;
      coefficients = new double[output.size()];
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
      fourier.forward(x, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      System.arraycopy(y, 0, coefficients, 0, y.length);
      fourier.adjoint(coefficients, out);
    }

    @Override
    public double norm() {
      return 1;
    }

    @Override
    public double isometry() {
      return 1;
    }
  }
}
