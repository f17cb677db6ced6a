package dev.gapless.operators.selection;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
import dev.gapless.api.data.Tensor;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.api.operator.TiledOperator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** {@code (Kx)_k = x[indices_k]}; an entry may be taken any number of times. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "selection",
    summary = "the entries x[indices], counted from 0 and row by row, in the shape of indices")
public final class Selection implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("indices", "the entries to take, counted from 0")
            .where(index -> index >= 0 && index == Math.rint(index), "whole numbers from 0"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Tensor given = arguments.array("indices");
    int[] indices = new int[given.shape().size()];
    for (int k = 0; k < indices.length; k++) {
      if (given.values()[k] >= input.size()) {
        throw new InputException(
            "the shape "
                + input
                + " has no entry "
                + (long) given.values()[k]
                + "; they count from 0");
      }
      indices[k] = (int) given.values()[k];
    }
    Memory.require(8.0 * input.size(), "a selection from the shape " + input);
    return new Gather(input, given.shape(), indices);
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("indices", 0)),
        new Sample(Shape.of(3), Map.of("indices", List.of(2, 0, 1))),
        new Sample(Shape.of(3, 3), Map.of("indices", List.of(8, 2, 2, 5))));
  }

  private static final class Gather extends TiledOperator {
    private final int[] indices;

    /** The rows that take column j are {@code takers[starts[j]]} up to the next column's. */
    private final int[] starts;

    private final int[] takers;
    private final int least;
    private final int most;

    Gather(Shape input, Shape output, int[] indices) {
      super(input, output);
      this.indices = indices;
      int[] counts = new int[input.size()];
      for (int index : indices) {
        counts[index]++;
      }
      least = Arrays.stream(counts).min().orElse(0);
      most = Arrays.stream(counts).max().orElse(0);
      starts = new int[counts.length + 1];
      for (int j = 0; j < counts.length; j++) {
        starts[j + 1] = starts[j] + counts[j];
      }
      takers = new int[indices.length];
      for (int k = 0; k < indices.length; k++) {
        takers[starts[indices[k]] + --counts[indices[k]]] = k;
      }
    }

    @Override
    public long work() {
      return 4L * indices.length;
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      for (int k = from; k < to; k++) {
        out[k] += scale * x[indices[k]];
      }
    }

    @Override
    public int columnStep() {
      return 1;
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      for (int j = from; j < to; j++) {
        for (int k = starts[j]; k < starts[j + 1]; k++) {
          out[j] += scale * y[takers[k]];
        }
      }
    }

    @Override
    public double norm() {
      return Math.sqrt(most);
    }

    @Override
    public double isometry() {
      return least == most ? most : Double.NaN;
    }

    @Override
    public Optional<Matrix> matrix() {
      double[] ones = new double[indices.length];
      Arrays.fill(ones, 1);
      int[] rows = IntStream.rangeClosed(0, indices.length).toArray();
      return Optional.of(Matrix.sparse(indices.length, input().size(), rows, indices, ones));
    }
  }
}
