package dev.gapless.operators.symmetricgradient;

import dev.gapless.api.Arguments;
import dev.gapless.api.Context;
import dev.gapless.api.InputException;
import dev.gapless.api.Kind;
import dev.gapless.api.Parameter;
import dev.gapless.api.Plugin;
import dev.gapless.api.Sample;
import dev.gapless.api.Shape;
import dev.gapless.api.operator.Operator;
import dev.gapless.api.operator.OperatorFactory;
import dev.gapless.kit.array.Lattice;
import dev.gapless.kit.array.Stencil;
import dev.gapless.kit.array.Stencil.Part;
import dev.gapless.kit.array.Stencil.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullMarked;
import org.osgi.service.component.annotations.Component;

/**
 * {@code (∇v + ∇vᵀ)/2} of a vector field that is laid out as a gradient is. Each pixel gets the
 * upper triangle, with {@code √2} off the diagonal, so that its length is the Frobenius norm. On a
 * gradient this gives the Hessian.
 */
@NullMarked
@Component(service = OperatorFactory.class)
@Plugin(
    kind = Kind.OPERATOR,
    name = "symmetric_gradient",
    summary = "the symmetrised derivative of a vector field of shape [rows, components, width]")
public final class SymmetricGradient implements OperatorFactory {
  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.integer("slices", "for a field on a volume, how many slices the rows make up")
            .atLeast(1)
            .optional());
  }

  @Override
  public Operator create(Shape input, Arguments arguments, Context context) {
    int axes = arguments.has("slices") ? 3 : 2;
    int slices = axes == 3 ? arguments.integer("slices") : 1;
    if (input.rank() != 3
        || input.size() == 0
        || input.size(0) % slices != 0
        || input.size(1) % axes != 0) {
      throw new InputException(
          "the shape " + input + " is not [rows, components, width] of a field in " + axes + "-D");
    }
    Lattice lattice =
        new Lattice(axes, slices, input.size(0) / slices, input.size(1) / axes, input.size(2));
    List<Part> parts = new ArrayList<>();
    int first = 3 - axes;
    int entry = 0;
    for (int i = 0; i < axes; i++) {
      parts.add(Part.of(entry++, i, 1).with(first + i, Rule.BACKWARD));
      for (int j = i + 1; j < axes; j++) {
        parts.add(Part.of(entry, i, Math.sqrt(0.5)).with(first + j, Rule.FORWARD));
        parts.add(Part.of(entry++, j, Math.sqrt(0.5)).with(first + i, Rule.FORWARD));
      }
    }
    // The norm approaches that of the gradient as the lattice grows.
    boolean large = IntStream.range(first, 3).allMatch(d -> lattice.length(d) >= 8);
    return new Stencil(input, lattice, axes, parts, context.kernels()) {
      @Override
      public double norm() {
        return large ? 2 * Math.sqrt(axes) : Double.NaN;
      }
    };
  }

  @Override
  public List<Sample> samples() {
    return List.of(
        new Sample(Shape.of(1, 2, 1), Map.of()),
        new Sample(Shape.of(9, 2, 11), Map.of()),
        new Sample(Shape.of(3, 6, 4), Map.of()),
        new Sample(Shape.of(6, 3, 5), Map.of("slices", 2)));
  }
}
