package dev.gapless.operators.gradient;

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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * Forward differences along each axis, which are 0 across the last row and column. The result has
 * the shape {@code [rows, components, width]}, so {@code l21_norm(axis=1)} of it is the isotropic
 * total variation.
 */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "gradient",
    summary = "forward differences along each axis, 0 at the end, as [rows, components, width]")
public final class Gradient implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(Lattice.CHANNELS);
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    Lattice lattice = Lattice.of(input, arguments);
    List<Part> parts =
        IntStream.range(0, lattice.axes())
            .mapToObj(k -> Part.of(k, 0, 1).with(3 - lattice.axes() + k, Rule.FORWARD))
            .toList();
    CosineTransform basis = new CosineTransform(lattice, context.workers());
    IntToDoubleFunction laplacian = basis.laplacian();
    double norm = Math.sqrt(laplacian.applyAsDouble(lattice.size() - 1));
    return new Stencil(input, lattice, 1, parts, context.kernels()) {
      @Override
      public double norm() {
        return norm;
      }

      @Override
      public Optional<Spectrum> spectrum() {
        return Optional.of(
            basis.spectrum(
                () -> IntStream.range(0, lattice.size()).mapToDouble(laplacian).toArray()));
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1, 1), Map.of()),
        new Sample(Shape.of(7), Map.of()),
        new Sample(Shape.of(5, 1), Map.of()),
        new Sample(Shape.of(5, 19), Map.of()),
        new Sample(Shape.of(4, 3, 5), Map.of("channels", true)),
        new Sample(Shape.of(3, 4, 5), Map.of()));
  }
}
