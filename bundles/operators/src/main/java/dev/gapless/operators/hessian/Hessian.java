package dev.gapless.operators.hessian;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.api.operator.Spectrum;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.array.Stencil;
import dev.gapless.kit.array.Stencil.Part;
import dev.gapless.kit.array.Stencil.Rule;
import dev.gapless.kit.transform.CosineTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * The matrix of second differences at each pixel, by rows, with reflecting borders: {@code −DᵀD} on
 * the diagonal and {@code D_i D_j} off it. Then {@code KᵀK} is the square of the Laplacian.
 */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "hessian",
    summary = "the matrix of second differences at each pixel, as [rows, 4 entries, width] in 2-D")
public final class Hessian implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Lattice.CHANNELS);
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Lattice lattice = Lattice.of(input, arguments);
    List<Part> parts = new ArrayList<>();
    for (int i = 3 - lattice.axes(); i < 3; i++) {
      for (int j = 3 - lattice.axes(); j < 3; j++) {
        Part part = Part.of(parts.size(), 0, 1);
        parts.add(
            i == j ? part.with(i, Rule.SECOND) : part.with(i, Rule.FORWARD).with(j, Rule.FORWARD));
      }
    }
    CosineTransform basis = new CosineTransform(lattice, context.workers());
    IntToDoubleFunction laplacian = basis.laplacian();
    double norm = laplacian.applyAsDouble(lattice.size() - 1);
    return new Stencil(input, lattice, 1, parts, context.kernels()) {
      @Override
      public double norm() {
        return norm;
      }

      @Override
      public Optional<Spectrum> spectrum() {
        return Optional.of(
            basis.spectrum(
                () ->
                    IntStream.range(0, lattice.size())
                        .mapToDouble(laplacian)
                        .map(e -> e * e)
                        .toArray()));
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1, 1), Map.of()),
        new Sample(Shape.of(7), Map.of()),
        new Sample(Shape.of(5, 19), Map.of()),
        new Sample(Shape.of(2, 3, 5), Map.of("channels", true)),
        new Sample(Shape.of(3, 4, 5), Map.of()));
  }
}
