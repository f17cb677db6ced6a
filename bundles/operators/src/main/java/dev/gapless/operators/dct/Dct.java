package dev.gapless.operators.dct;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.transform.CosineTransform;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/** The orthonormal discrete cosine transform of type II, along every axis. */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(kind = Kind.OPERATOR, name = "dct", summary = "the orthonormal DCT-II along every axis")
public final class Dct implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Lattice.CHANNELS);
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    return new Transform(
        input, new CosineTransform(Lattice.of(input, arguments), context.workers()));
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1), Map.of()),
        new Sample(Shape.of(16), Map.of()),
        new Sample(Shape.of(5, 19), Map.of()),
        new Sample(Shape.of(4, 3, 5), Map.of("channels", true)),
        new Sample(Shape.of(3, 4, 5), Map.of()));
  }

  private record Transform(Shape input, CosineTransform cosines) implements Operator {
    @Override
    public Shape output() {
      return input;
    }

    @Override
    public void apply(double[] x, double[] out) {
      System.arraycopy(x, 0, out, 0, x.length);
      cosines.forward(out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      System.arraycopy(y, 0, out, 0, y.length);
      cosines.inverse(out);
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
