package dev.gapless.operators.diagonal;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Memory;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.data.Matrix;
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

/** {@code (Kx)_i = w_i x_i}. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "diagonal", summary = "weights[i] x[i], entry by entry")
public final class Diagonal implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.array("weights", "the factor of each entry").where(Double::isFinite, "finite"));
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Memory.require(8.0 * input.size(), "weights of shape " + input);
    return new Product(input, arguments.array("weights", input.size()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of("weights", -2)),
        new Sample(Shape.of(3), Map.of("weights", List.of(3, -3, 3))),
        new Sample(Shape.of(2, 3), Map.of("weights", List.of(1, 0, -4, 0.5, 2, 1))));
  }

  private static final class Product extends TiledOperator {
    private final double[] weights;
    private final double least;
    private final double most;

    Product(Shape shape, double[] weights) {
      super(shape, shape);
      this.weights = weights;
      least = Arrays.stream(weights).map(Math::abs).min().orElse(0);
      most = Arrays.stream(weights).map(Math::abs).max().orElse(0);
    }

    @Override
    public long work() {
      return weights.length;
    }

    @Override
    public void addRows(double scale, double[] x, double[] out, int from, int to) {
      for (int i = from; i < to; i++) {
        out[i] += scale * weights[i] * x[i];
      }
    }

    @Override
    public int columnStep() {
      return 1;
    }

    @Override
    public void addAdjoint(double scale, double[] y, double[] out, int from, int to) {
      addRows(scale, y, out, from, to);
    }

    @Override
    public double norm() {
      return most;
    }

    @Override
    public double isometry() {
      return least == most ? most * most : Double.NaN;
    }

    @Override
    public Optional<Matrix> matrix() {
      int size = weights.length;
      int[] starts = IntStream.rangeClosed(0, size).toArray();
      return Optional.of(Matrix.sparse(size, size, starts, Arrays.copyOf(starts, size), weights));
    }
  }
}
